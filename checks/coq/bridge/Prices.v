(** From a certified price statement to the prices of Statement.v.

    Such a statement is a formula F with the values V for some of its symbols. The numbers of the
    symbols are those that the export reserves. *)
Require Export Games Limits.
Require Import Values.

(** Substitution, as a change of what the symbols stand for *)

Definition under (s : positive -> fn) V name : fn :=
  match lookup name V with Some v => fun xs => val s (map const xs) v | None => s name end.
Lemma val_substitute s t V : val s [] (substitute t V) = val (under s V) [] t.
Proof.
  apply val_walk with (p := []) (e := []) (e' := []). intros q [] l; auto. unfold under. simpl.
  destruct (lookup name V); auto. now rewrite val_cast, val_apply.
Qed.

Fixpoint only (allowed : positive -> bool) t := match t with
  | Node o l => match o with Sym _ name => allowed name | _ => true end &&& every (only allowed) l
  | Bind _ l t => every (only allowed) l &&& only allowed t
  end.
Lemma val_only allowed s s' : (forall name, allowed name = true -> s name = s' name) ->
  forall t e, only allowed t = true -> val s e t = val s' e t.
Proof.
  intros A t. induction t as [o l F|b l t F IH] using term_induction; intros e O; simpl in *; tests.
  - replace (map (val s e) l) with (map (val s' e) l); [destruct o; simpl; now rewrite ?A|].
    apply map_ext_in. intros a I. symmetry. rewrite Forall_forall in F. eauto using every_spec.
  - f_equal; [|extensionality u; extensionality v; auto].
    apply map_ext_in. intros a I. rewrite Forall_forall in F. eauto using every_spec.
Qed.

(** The symbols *)

Definition parameters r N L (u : positive -> fn) name := match name with
  | 15 => const r | 16 => const (IZR N) | 17 => const (IZR L) | _ => u name end%positive.
Definition players g m p k q (u : positive -> fn) name := match name with
  | 1 => const (IZR (n g)) | 2 => reals (size g) | 3 => reals (weight g)
  | 4 => table p | 5 => const (IZR m) | 6 => table q | 7 => const (IZR k) | _ => u name
  end%positive.
Definition nothing (_ : positive) := const 0.
Definition is_parameter name := ((15 <=? name) && (name <=? 17))%positive.
Definition is_number name := ((name =? 18) || (20 <=? name))%positive.

(** Only the witness, the value and the constant get values. None depends on the game, and the
    value depends on nothing. *)
Definition admissible V := every (fun '(name, v) =>
  (7 <? name)%positive &&& negb (is_parameter name) &&&
  only (if is_number name then fun _ => false else is_parameter) v) V.

Definition value V := under nothing V.
Definition chosen V r N L := under (parameters r N L nothing) V.

Section Admissible.
  Variable V : list (positive * term).
  Hypothesis Admissible : admissible V = true.

  Lemma lookup_admissible name v : lookup name V = Some v ->
    (7 < name)%positive /\ is_parameter name = false /\
    only (if is_number name then fun _ => false else is_parameter) v = true.
  Proof.
    revert Admissible. unfold admissible. induction V as [|[k t] rest IH]; [easy|].
    cbn [lookup every]. intro. tests. destruct (Pos.eqb_spec k name) as [->|]; auto.
    intros [= ->]. now rewrite <- Pos.ltb_lt, <- negb_true_iff.
  Qed.
  Lemma chosen_value r N L name : is_number name = true -> chosen V r N L name = value V name.
  Proof.
    intro H. unfold chosen, value, under. destruct (lookup name V) eqn:E.
    - apply lookup_admissible in E as (_ & _ & E). rewrite H in E. extensionality xs.
      now apply (val_only (fun _ => false)).
    - now do 5 (destruct name as [name|name|]; try easy).
  Qed.
  Lemma any_game F : valid (substitute F V) -> forall g m p k q r N L,
    val (players g m p k q (parameters r N L (chosen V r N L))) [] F <> 0.
  Proof.
    intros H g m p k q r N L. set (s := players g m p k q (parameters r N L nothing)).
    specialize (H s). rewrite val_substitute in H.
    replace (players _ _ _ _ _ _) with (under s V); [easy|]. extensionality name.
    assert (Same : forall name, is_parameter name = true -> s name = parameters r N L nothing name).
    { intro x. now do 3 (destruct x as [x|x|]; try easy). }
    transitivity (
      if (name <=? 7)%positive || is_parameter name then s name else chosen V r N L name).
    - unfold chosen, under. destruct (lookup name V) eqn:E.
      + apply lookup_admissible in E as (Late & -> & O). apply Pos.leb_gt in Late as ->.
        extensionality xs. revert O. apply val_only. now destruct is_number.
      + now do 5 (destruct name as [name|name|]; try easy).
    - now do 5 (destruct name as [name|name|]; try easy).
  Qed.
End Admissible.

(** The formulas of theorems/library/prices/formulas.py, as `read` gives them *)

Section Formulas.
  Variables (c : class) (kd : kind) (worst series : bool) (u : positive -> fn).
  Variables (g0 : game) (m : Z) (p : Z -> Z) (k : Z) (q : Z -> Z) (r : R) (N L : Z).
  Notation first := (Z_of (u 20%positive)).
  Notation partial := (Rs_of (u 21%positive)).
  Notation tail := (Rs_of (u 22%positive)).
  Let converging P := if series then P /\ closes_in partial tail L else P.

  Definition upper_formula := let g := game_in c (n g0) (size g0) (weight g0) in
    let few m := IZR m <= r * IZR k + u 19%positive [] in
    let given := if worst then is_equilibrium c g kd m p /\ valid_packing c g k q
                 else valid_packing c g k q in
    (if series then (first <= L)%Z /\ partial L + tail L <= r /\ given
     else u 18%positive [] < r /\ given) ->
    converging (if worst then few m else exists m, below (n g + 1) m /\ exists p,
      into (n g) m p /\ fits g m p /\ filled g m p /\ conditions g kd m p (fun P => P /\ few m)).

  Definition witness_game :=
    game_in c (Z_of (u 8%positive)) (Rs_of (u 9%positive)) (Rs_of (u 10%positive)).
  Definition lower_formula := let g := witness_game in
    let k := Z_of (u 14%positive) in let many m := (N <= m)%Z /\ r * IZR k <= IZR m in
    let m' := Z_of (u 12%positive) in
    (if series then (first <= L)%Z /\ r <= partial L else r < u 18%positive []) ->
    converging (valid_packing c g k (Zs_of (u 13%positive)) /\
      if worst then is_equilibrium c g kd m' (Zs_of (u 11%positive)) /\ many m'
      else is_equilibrium c g kd m p -> many m).
End Formulas.

Definition price_of c kd (worst : bool) :=
  (if worst then anarchy else stability) (games_of c) (equilibria_of kd).

(** `formula` holds of every game and every r, N and L, with the values V. *)
Definition reading :=
  (positive -> fn) -> game -> Z -> (Z -> Z) -> Z -> (Z -> Z) -> R -> Z -> Z -> Prop.
Definition certified V (formula : reading) := admissible V = true /\
  forall g m p k q r N L, formula (chosen V r N L) g m p k q r N L.

Lemma certify S F V (formula : reading) :
  valid S -> same (substitute F V) S &&& admissible V = true ->
  (forall u g m p k q r N L, val (players g m p k q (parameters r N L u)) [] F <> 0 ->
    formula u g m p k q r N L) -> certified V formula.
Proof.
  intros H ? Reads. tests. apply same_eq in Heqb as <-. split; auto.
  intros. now apply Reads, any_game.
Qed.

Definition upper c kd worst series u g m p k q r (N L : Z) :=
  upper_formula c kd worst series u g m p k q r L.
Definition lower c kd worst series u (g : game) m p (k : Z) (q : Z -> Z) r N L :=
  lower_formula c kd worst series u m p r N L.

Notation first_of V := (Z_of (value V 20)).
Notation partial_of V := (Rs_of (value V 21)).
Notation tail_of V := (Rs_of (value V 22)).
Definition no_game := Build_game 0 (fun _ => 0) (fun _ => 0).

Section Bounds.
  Variables (c : class) (kd : kind) (worst series : bool) (V : list (positive * term)) (x : R).

  Lemma from_above : certified V (upper c kd worst series) ->
    (forall r, x < r -> exists L, if series
      then (first_of V <= L)%Z /\ partial_of V L + tail_of V L <= r else value V 18 [] < r) ->
    at_most (price_of c kd worst) x.
  Proof.
    intros [A H] Above. destruct worst; intros r X; destruct (Above r X) as [L Level];
    exists (chosen V r 0 L 19 []); intros g k q [G E]%in_class P;
    apply (valid_packing_iff c g G) in P; [intros m p Q|pose (m := 0%Z); pose (p := q)];
    specialize (H g m p k q r 0%Z L); unfold upper, upper_formula in H;
    rewrite E, !(chosen_value V A r 0 L 18), !(chosen_value V A r 0 L 20),
      !(chosen_value V A r 0 L 21), !(chosen_value V A r 0 L 22) in H by reflexivity.
    - apply (equilibrium_iff c g G) in Q. destruct series; tauto.
    - match type of H with context [ex ?P] => assert (Good : ex P) by (destruct series; tauto) end.
      clear H m p. destruct Good as (m & [M _] & p & Into & Fits & Filled & Good). exists m, p.
      rewrite <- (equilibrium_iff c g G). unfold is_equilibrium. rewrite valid_packing_iff by easy.
      assert (packs g m p) by now split. destruct kd; cbn in *; tauto.
  Qed.

  Lemma from_below : certified V (lower c kd worst series) ->
    (forall r, r < x -> exists L, if series
      then (first_of V <= L)%Z /\ r <= partial_of V L else r < value V 18 []) ->
    at_least (price_of c kd worst) x.
  Proof.
    intros [A H] Below.
    assert (Witness : forall r N, r < x -> exists g k q, games_of c g /\ packs g k q /\
      let many m := (N <= m)%Z /\ r * IZR k <= IZR m in
      if worst then exists m p, equilibria_of kd g m p /\ many m
      else forall m p, equilibria_of kd g m p -> many m); [|now destruct worst].
    intros r N X. destruct (Below r X) as [L Level]. set (u := chosen V r N L).
    pose proof (fun m p => H no_game m p 0%Z p r N L) as Bad. unfold lower, lower_formula in Bad.
    rewrite !(chosen_value V A r N L 18), !(chosen_value V A r N L 20),
      !(chosen_value V A r N L 21) in Bad by reflexivity. fold u in Bad. cbv zeta in Bad.
    exists (witness_game c u), (Z_of (u 14%positive)), (Zs_of (u 13%positive)).
    pose proof (Bad 0%Z (fun i => i)) as Any.
    assert (P : valid_packing c (witness_game c u) (Z_of (u 14%positive)) (Zs_of (u 13%positive)))
      by (destruct series; tauto).
    pose proof (valid_packing_class _ _ _ _ _ _ P) as Class. destruct (in_class _ _ Class) as [G _].
    apply valid_packing_iff in P; [|exact G]. split; [exact Class|split; [exact P|]].
    cbv zeta. destruct worst; [do 2 eexists|intros m p; specialize (Bad m p)];
    rewrite <- (equilibrium_iff c _ G); destruct series; [apply Any|apply Any|tauto..]; auto.
  Qed.
End Bounds.

(** Rational values *)

Definition exact V name (at_ : list Q) := match lookup name V with
  | Some v => compute (map fixed at_) v | None => None end.
Lemma exact_value V name at_ y : exact V name at_ = Some y -> value V name (map Q2R at_) = Q2R y.
Proof.
  unfold exact, value, under. destruct lookup as [v|]; [|easy]. intro E.
  assert (S : Forall2 stands (map fixed at_) (map const (map Q2R at_))).
  { clear. induction at_; constructor; auto using fixed_stands. }
  generalize (compute_agrees nothing v _ _ S). now rewrite E.
Qed.

Lemma rational_upper c kd worst V y x : certified V (upper c kd worst false) ->
  exact V 18 [] = Some y -> Q2R y <= x -> at_most (price_of c kd worst) x.
Proof.
  intros C E%exact_value ?. apply (from_above _ _ _ _ _ _ C). exists 0%Z. cbn [map] in E. lra.
Qed.
Lemma rational_lower c kd worst V y x : certified V (lower c kd worst false) ->
  exact V 18 [] = Some y -> x <= Q2R y -> at_least (price_of c kd worst) x.
Proof.
  intros C E%exact_value ?. apply (from_below _ _ _ _ _ _ C). exists 0%Z. cbn [map] in E. lra.
Qed.

(** Series. The interval at the level J gives the digits. *)

Lemma series_price c kd worst V partial digits J first low rest :
  certified V (lower c kd worst true) -> certified V (upper c kd worst true) ->
  (forall L, (0 <= L)%Z -> partial L = partial_of V L) ->
  exact V 20 [] = Some (first # 1) -> exact V 21 [J # 1] = Some low ->
  exact V 22 [J # 1] = Some rest -> (first <= J)%Z ->
  digits <= Q2R low /\ Q2R low + Q2R rest <= digits + 1e-12 ->
  equals_limit (price_of c kd worst) partial digits.
Proof.
  intros Lower Upper Same First%exact_value Low%exact_value Rest%exact_value Late Digits.
  cbn [map] in *. rewrite Q2R_Z in *.
  assert (Closes : forall L, (first_of V <= L)%Z -> closes_in (partial_of V) (tail_of V) L).
  { intros L ?. destruct Lower as [A Lower].
    specialize (Lower no_game 0%Z (fun i => i) 0%Z (fun i => i) (partial_of V L) 0%Z L).
    unfold lower, lower_formula in Lower. rewrite !(chosen_value V A _ _ _ 20),
      !(chosen_value V A _ _ _ 21), !(chosen_value V A _ _ _ 22) in Lower by reflexivity.
    apply Lower. split; [easy|apply Rle_refl]. }
  destruct (limit_exists _ _ _ Closes) as [x Inside]. exists x. split; [|split; [|split]].
  - replace (fun k => _) with (fun k => partial_of V (Z.of_nat k));
    [now apply (converges _ _ _ Closes)|].
    extensionality k. symmetry. apply Same. lia.
  - destruct (Inside J); [unfold Z_of; now rewrite First, floor_IZR|]. unfold Rs_of in *. lra.
  - apply (from_below _ _ _ _ _ _ Lower). intros r ?.
    destruct (short_tails _ _ _ Closes (x - r)) as (L & Level & _ & ?); [lra|].
    exists L. generalize (Inside L Level). split; [easy|lra].
  - apply (from_above _ _ _ _ _ _ Upper). intros r ?.
    destruct (short_tails _ _ _ Closes (r - x)) as (L & Level & _ & ?); [lra|].
    exists L. generalize (Inside L Level). split; [easy|lra].
Qed.

(** Tactics. T says that a claim is valid, which is the formula F with the values V. *)

Lemma both s a b : val s [] (Node And [a; b]) <> 0 -> val s [] a <> 0 /\ val s [] b <> 0.
Proof. cbn [val meaning map fold_right]. rewrite bit_iff. tauto. Qed.
Ltac all_of H := idtac.
Ltac lower_half H := apply both, proj1 in H.
Ltac upper_half H := apply both, proj2 in H.

Ltac from_claim part T F V := apply (certify _ F V _ T); [vm_cast_no_check (eq_refl true)|];
  let H := fresh in let formula := eval vm_compute in F in
  replace F with formula by vm_cast_no_check (eq_refl formula);
  intros ? ? ? ? ? ? ? ? ? H; part H; read_in H; exact H.
Ltac evaluate := vm_compute; reflexivity.
Ltac compare := unfold Q2R; cbn [Qnum Qden]; lra.
Ltac rational lemma part T F V := eapply lemma; [from_claim part T F V|evaluate|compare].

Ltac by_lower c kd worst T F V := rational (rational_lower c kd worst V) all_of T F V.
Ltac by_upper c kd worst T F V := rational (rational_upper c kd worst V) all_of T F V.
Ltac by_exact c kd worst T F V := split;
  [rational (rational_lower c kd worst V) lower_half T F V
  |rational (rational_upper c kd worst V) upper_half T F V].

Lemma partial_read V v L x : lookup 21 V = Some v -> is_R nothing [const (IZR L)] v x ->
  partial_of V L = x.
Proof. intros E <-. unfold Rs_of, value, under. now rewrite E. Qed.

(** Leaves to show that the two ways of writing the partial sums agree. *)
Ltac by_series c kd worst J T F V :=
  eapply (series_price c kd worst V _ _ J);
  [from_claim lower_half T F V|from_claim upper_half T F V|
  |evaluate|evaluate|evaluate|easy|compare];
  let L := fresh "L" in intros L ?; erewrite partial_read; [|evaluate|read]; cbv beta.
