(* Puts inferences together. Each was checked on its own, with its own copy of its premises. Here
   every premise is compared with the conclusion of an earlier inference, or else is assumed. *)
Require Export Checker.

(* An inference by its number, and for each of its premises the inference that supplies it. *)
Definition use := (positive * list (option positive))%type.

Fixpoint numbered k (inferences : list inference) :=
  match inferences with
  | [] => Map.empty _
  | i :: rest => Map.add k i (numbered (Pos.succ k) rest)
  end.

Section Link.
  Variable all : Map.t inference.
  Definition inference_at k :=
    match Map.find k all with Some i => i | None => {| premises_of := []; conclusion := top |} end.
  Definition statement k := conclusion (inference_at k).

  Definition supplied done premise source :=
    match source with Some k => Ids.mem k done &&& same premise (statement k) | None => true end.
  Fixpoint links done (order : list use) :=
    match order with
    | [] => true
    | (k, sources) :: rest =>
      every2 (supplied done) (premises_of (inference_at k)) sources &&& links (Ids.add k done) rest
    end.

  Fixpoint unsupplied (premises : list term) (sources : list (option positive)) :=
    match premises, sources with
    | p :: premises, None :: sources => p :: unsupplied premises sources
    | _ :: premises, Some _ :: sources => unsupplied premises sources
    | _, _ => []
    end.
  Definition assumed (order : list use) :=
    flat_map (fun u => unsupplied (premises_of (inference_at (fst u))) (snd u)) order.

  Hypothesis Correct : forall k, correct (inference_at k).
  Definition shown done := forall k, Ids.mem k done = true -> valid (statement k).

  Lemma supplied_valid done premises : shown done -> forall sources,
    every2 (supplied done) premises sources = true ->
    Forall valid (unsupplied premises sources) -> Forall valid premises.
  Proof.
    intro Done. induction premises as [|p premises IH]; intros [|[k|] sources] E A; try easy.
    - cbn [every2 supplied] in E. destruct (Ids.mem k done) eqn:Earlier; [|easy].
      destruct (same p (statement k)) eqn:Same; [|easy]. apply same_eq in Same as ->.
      constructor; [now apply Done|now apply (IH sources)].
    - inversion_clear A. constructor; [easy|now apply (IH sources)].
  Qed.

  Lemma links_valid order : forall done, shown done -> links done order = true ->
    Forall valid (assumed order) -> forall k, In k (map fst order) -> valid (statement k).
  Proof.
    induction order as [|[j sources] rest IH]; intros done Done E A k I; [easy|].
    cbn [links] in E. destruct every2 eqn:Supplied; [|easy]. apply Forall_app in A as [Own Later].
    assert (valid (statement j)) by (eapply Correct, supplied_valid; eauto).
    destruct I as [<-|I]; [easy|]. apply (IH (Ids.add j done)); auto.
    intros i M. apply Ids.add_spec in M as [->|]; auto.
  Qed.
End Link.

Lemma numbered_correct inferences :
  Forall correct inferences -> forall first k, correct (inference_at (numbered first inferences) k).
Proof.
  unfold inference_at. induction 1; intros first k; cbn [numbered].
  - rewrite Map.gempty. intro. apply top_valid.
  - destruct (Pos.eq_dec k first) as [->|]; [rewrite Map.gss|rewrite Map.gso]; auto.
Qed.

(** The inferences in this order are linked, and exactly so many premises are assumed. *)
Definition link all order count :=
  links all Ids.empty order &&& (N.of_nat (length (assumed all order)) =? count)%N.
Definition proves all (order : list use) :=
  forall k, existsb (fun u => fst u =? k)%positive order = true -> valid (statement all k).

Theorem link_sound all order count : (forall k, correct (inference_at all k)) ->
  link all order count = true -> Forall valid (assumed all order) -> proves all order.
Proof.
  unfold link. intros Correct E A k I. destruct links eqn:Links; [|easy].
  apply (links_valid all Correct order Ids.empty); try easy.
  apply existsb_exists in I as (u & I & <-%Pos.eqb_eq). now apply in_map.
Qed.

Corollary link_closed all order : (forall k, correct (inference_at all k)) ->
  link all order 0 = true -> proves all order.
Proof.
  intros Correct E. apply (link_sound all order 0 Correct E). unfold link in E.
  destruct (links all Ids.empty order), (assumed all order); easy.
Qed.

Lemma proved_as all order : proves all order -> forall k t,
  existsb (fun u => fst u =? k)%positive order &&& same t (statement all k) = true -> valid t.
Proof. intros Proves k t E. tests. apply same_eq in E as ->. now apply Proves. Qed.

Lemma both_correct first second :
  Forall correct first -> Forall correct second -> Forall correct (first ++ second).
Proof. intros. now apply Forall_app. Qed.
