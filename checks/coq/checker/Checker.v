(* Replays a certificate, as checks/kernel/replay.py does. `check_sound` is the result.

   Read the files in this order:
     Loops, Terms                              terms, what they mean, and substitution
     Schemas, Values                           the kernel's axioms
     Tables, Polynomials, Inequalities,
     Refutations                               the kernel's arithmetic
     Checker, Linking                          one certificate, and many
     Decoding                                  the data, which is not trusted *)
Require Export Schemas Refutations Values.

(** The arguments of a rule are positions in the table. *)
Inductive rule :=
  | Conclude (rows : list row)
  | Premise (n : nat)
  | Substitute (fact : positive) (values : list (positive * positive))
  | Instance (q v : positive)
  | Witness (q : positive)
  | Induction (q : positive)
  | Unfold (t : positive)
  | Termwise (lo hi : positive) (parts : list (positive * positive)) (points : list positive)
  | Congruence (formulas : bool) (a b : positive) (pairs : list (positive * positive))
  | Signs (a b : positive)
  | Reciprocal (a : positive)
  | Rounding (a : positive)
  | Value (formula : bool) (t : positive).
(** A step names the position of the formula that it yields. *)
Definition step := (positive * rule)%type.

(** What a certificate shows: its claim follows from its premises. *)
Record inference := { premises_of : list term; conclusion : term }.
Definition correct i := Forall valid (premises_of i) -> valid (conclusion i).

Section Replay.
  Variables (g : dag) (reading : literal -> inequality) (i : inference).
  Notation T := (term_at g).
  Notation pairs := (map (fun p => (T (fst p), T (snd p)))).

  (* `known` has the positions of the earlier steps. *)
  Definition yield known r :=
    match r with
    | Conclude _ => top
    | Premise n => nth n (premises_of i) top
    | Substitute k values =>
      if Ids.mem k known then substitute (T k) (map (fun p => (fst p, T (snd p))) values) else top
    | Instance q v => instance (T q) (T v)
    | Witness q => witness (T q)
    | Induction q => induction (T q)
    | Unfold t => unfolding (T t)
    | Termwise lo hi parts points => termwise (T lo) (T hi) (pairs parts) (map T points)
    | Congruence f a b l => congruence f (T a) (T b) (pairs l)
    | Signs a b => signs (T a) (T b)
    | Reciprocal a => reciprocal (T a)
    | Rounding a => rounding (T a)
    | Value f t => evaluation f (T t)
    end.
  Definition follows known k r :=
    match r with
    | Conclude rows => refutes g reading known k (Map.empty _) xH rows
    | _ => same (yield known r) (T k)
    end.
  Fixpoint replay known (steps : list step) :=
    match steps with [] => false | (k, r) :: rest =>
      follows known k r &&&
      match rest with [] => same (conclusion i) (T k) | _ => replay (Ids.add k known) rest end
    end.

  Hypotheses (Linked : linked g) (Reading : forall l, reading l = inequality_of g l).
  Hypothesis Premises : Forall valid (premises_of i).
  Definition proved known := forall k, Ids.mem k known = true -> valid (T k).

  Lemma follows_valid known k r : proved known -> follows known k r = true -> valid (T k).
  Proof.
    intros Proved E. destruct r; cbn [follows] in E; try (apply same_eq in E as <-); cbn [yield];
    auto using instance_valid, witness_valid, induction_valid, unfolding_valid, congruence_valid,
      signs_valid, reciprocal_valid, rounding_valid, evaluation_valid.
    - intros s Fails. revert E. apply refutes_sound with (s := s); auto.
      + intros. now apply Proved.
      + intro. unfold clause_at. rewrite Map.gempty. apply trivial_holds.
    - destruct (nth_in_or_default n (premises_of i) top) as [I| ->]; [|apply top_valid].
      revert I. now apply Forall_forall.
    - destruct Ids.mem eqn:M; auto using substitute_valid, top_valid.
    - intro. apply termwise_holds.
  Qed.

  Lemma replay_valid steps :
    forall known, proved known -> replay known steps = true -> valid (conclusion i).
  Proof.
    induction steps as [|[k r] rest IH]; intros known Proved E; [easy|]. cbn [replay] in E.
    destruct follows eqn:F; [apply follows_valid in F; auto|easy].
    destruct rest; [now apply same_eq in E as ->|].
    revert E. apply IH. intros j M. apply Ids.add_spec in M as [->|]; auto.
  Qed.
End Replay.

Definition farkas_literals (steps : list step) := flat_map (fun step =>
  match snd step with
  | Conclude rows => flat_map (fun r => match r with Farkas ls _ => ls | _ => [] end) rows
  | _ => []
  end) steps.
Definition reading_for g proofs := remembering g (flat_map farkas_literals proofs).

(** Several certificates, which share one table. *)
Definition check lines inferences proofs :=
  let g := build lines in let reading := reading_for g proofs in
  every2 (fun i => replay g reading i Ids.empty) inferences proofs.

Theorem check_sound lines inferences proofs :
  check lines inferences proofs = true -> Forall correct inferences.
Proof.
  unfold check, reading_for. generalize (flat_map farkas_literals proofs). intro literals.
  revert proofs. induction inferences as [|i rest IH]; intros [|steps proofs] E; try easy.
  cbn [every2] in E. destruct replay eqn:Replayed; [|easy]. constructor; [|now apply (IH proofs)].
  intro Premises. revert Replayed.
  now apply (replay_valid _ _ _ (build_linked lines) (remembering_eq _ literals) Premises).
Qed.
