(** The game as the certified formulas put it, and that this is the game of Statement.v. *)
Require Export Reading Statement.

Lemma sum_le lo hi f h : (forall i, (lo <= i < hi)%Z -> f i <= h i) -> sum lo hi f <= sum lo hi h.
Proof.
  change sum with Loops.sum. unfold Loops.sum.
  induction hi as [hi E|hi L IH] using (range_induction lo); intro H.
  - rewrite !fold_empty by lia. lra.
  - rewrite !(fold_last _ hi) by lia. apply Rplus_le_compat; [apply IH; intros|]; apply H; lia.
Qed.
Lemma sum_ext lo hi f h : (forall i, (lo <= i < hi)%Z -> f i = h i) -> sum lo hi f = sum lo hi h.
Proof. intro H. apply Rle_antisym; apply sum_le; intros; rewrite H; auto using Rle_refl. Qed.
Lemma sum_one_point lo hi j x :
  sum lo hi (fun i => if (i =? j)%Z then x else 0) = when (lo <= j < hi)%Z x 0.
Proof.
  change sum with Loops.sum. unfold Loops.sum.
  induction hi as [hi E|hi L IH] using (range_induction lo).
  - now rewrite fold_empty, when_false by lia.
  - rewrite fold_last, IH by lia. unfold when.
    destruct (Z.eqb_spec (hi - 1) j); repeat destruct excluded_middle_informative; lia || lra.
Qed.

Section Totals.
  Variables (g : game) (f : Z -> R) (p : Z -> Z).
  Hypothesis Positive : forall i, below (n g) i -> 0 < f i.

  Lemma total_empty b : (forall i, below (n g) i -> p i <> b) -> total g f p b = 0.
  Proof.
    intro H. rewrite <- (when_false (0 <= -1 < n g)%Z 0 0), <- sum_one_point by lia.
    apply sum_ext. intros i I. destruct (Z.eqb_spec (p i) b), (i =? -1)%Z; firstorder.
  Qed.
  Lemma total_member i : below (n g) i -> f i <= total g f p (p i).
  Proof.
    intro I. rewrite <- (when_true _ (f i) 0 I) at 1. unfold below. rewrite <- sum_one_point.
    apply sum_le. intros j J. specialize (Positive j J).
    destruct (Z.eqb_spec j i) as [->|]; [rewrite Z.eqb_refl|destruct Z.eqb]; lra.
  Qed.
  Lemma total_cases b :
    total g f p b = 0 \/ exists i, (below (n g) i /\ p i = b) /\ 0 < f i <= total g f p b.
  Proof.
    destruct (classic (exists i, below (n g) i /\ p i = b)) as [(i & I & <-)|N].
    - right. exists i. auto using total_member.
    - left. apply total_empty. intros i I E. eauto.
  Qed.
  Lemma total_not_negative b : 0 <= total g f p b.
  Proof. destruct (total_cases b) as [|(i & _ & ?)]; lra. Qed.
End Totals.

(** The certified formulas. They never divide by zero, hence `share`. *)

Inductive class := Unit | Proportional | General.
Inductive kind := Nash | Strong | Weak | Strict.

Definition games_of c :=
  match c with Unit => unit_weights | Proportional => proportional | General => general end.
Definition equilibria_of k :=
  match k with Nash => nash | Strong => strong | Weak => weak_pareto | Strict => strict_pareto end.
Definition game_in c n size weight := Build_game n size
  match c with Unit => fun _ => 1 | Proportional => size | General => weight end.

Definition share x whole := when (0 < whole) (x / whole) 0.
Lemma share_eq x whole : 0 < whole -> share x whole = x / whole.
Proof. apply when_true. Qed.

Section Certified.
  Variables (c : class) (g : game).
  Notation item := (below (n g)).
  Definition pays p i := share (weight g i) (total g (weight g) p (p i)).
  Definition fits m p := forall b, below m b -> total g (size g) p b <= 1.
  Definition filled m p := forall b, below m b -> 1 <= total g (fun _ => 1) p b.
  Definition valid_packing m p :=
    let plain := ((0 <= n g)%Z /\ forall i, item i -> 0 < size g i <= 1) /\
      ((0 <= m)%Z /\ forall i, item i -> below m (p i)) /\ fits m p in
    match c with General => plain /\ forall i, item i -> 0 < weight g i | _ => plain end.
  Definition no_move m p := forall i, item i -> forall b, below (m + n g) b ->
    b <> p i /\ total g (size g) p b + size g i <= 1 ->
    pays p i <= share (weight g i) (total g (weight g) p b + weight g i).
  Definition no_packing m (wanted : (Z -> Z) -> Prop) :=
    ~ exists q, into (n g) (m + n g) q /\ fits (m + n g) q /\ wanted q.
  Definition no_coalition m p := no_packing m (fun q =>
    (forall i, item i -> q i <> p i -> pays q i < pays p i) /\ exists i, item i /\ q i <> p i).
  Definition not_all_gain m p :=
    no_packing m (fun q => (1 <= n g)%Z /\ forall i, item i -> pays q i < pays p i).
  Definition no_free_gain m p := no_packing m (fun q =>
    (forall i, item i -> pays q i <= pays p i) /\ exists i, item i /\ pays q i < pays p i).

  (** The conditions of a kind. Formulas list them flat, so the last one takes what follows. *)
  Definition conditions k m p (followed : Prop -> Prop) := match k with
    | Nash => followed (no_move m p)
    | Strong => followed (no_coalition m p)
    | Weak => no_move m p /\ followed (not_all_gain m p)
    | Strict => no_move m p /\ followed (no_free_gain m p)
    end.
  Definition is_equilibrium k m p :=
    valid_packing m p /\ filled m p /\ conditions k m p (fun P => P).

  Hypothesis Game : general g.
  Let positive i (I : item i) : 0 < weight g i := proj2 (proj2 Game i I).

  Lemma pays_cost p i : item i -> pays p i = cost g p i.
  Proof.
    intro I. apply share_eq. generalize (positive i I) (total_member g _ p positive i I). lra.
  Qed.
  Lemma valid_packing_iff m p : valid_packing m p <-> packs g m p.
  Proof.
    assert (forall i, item i -> 0 < size g i <= 1) by now intros; apply Game.
    generalize (proj1 Game) positive. unfold valid_packing, packs, fits. destruct c; tauto.
  Qed.
  Lemma filled_iff m p : filled m p <-> forall b, below m b -> exists i, item i /\ p i = b.
  Proof.
    assert (One : forall i, item i -> 0 < 1) by (intros; lra).
    split; intros H b B; specialize (H b B).
    - destruct (total_cases g _ p One b) as [|(i & ? & _)]; [lra|eauto].
    - destruct H as (i & I & <-). now apply (total_member g _ p One).
  Qed.
  Lemma no_move_iff m p : no_move m p <->
    forall i b, item i -> below (m + n g) b -> b <> p i -> total g (size g) p b + size g i <= 1 ->
      cost g p i <= weight g i / (total g (weight g) p b + weight g i).
  Proof.
    assert (E : forall i b, item i -> 0 < total g (weight g) p b + weight g i).
    { intros i b I. generalize (positive i I) (total_not_negative g _ p positive b). lra. }
    split; [intros H i b I|intros H i I b ? []]; intros;
    [rewrite <- pays_cost, <- share_eq|rewrite pays_cost, share_eq]; auto.
  Qed.
  Lemma no_packing_iff m (P Q : (Z -> Z) -> Prop) : (0 <= m)%Z -> (forall q, P q <-> Q q) ->
    no_packing m P <-> ~ exists q, packs g (m + n g) q /\ Q q.
  Proof.
    intros M H. assert (0 <= m + n g)%Z by (generalize (proj1 Game); lia).
    split; intros N (q & K); apply N; exists q; specialize (H q);
    unfold packs, into, fits, below in *; tauto.
  Qed.

  Ltac by_costs := intro; split; intros [All Some]; (split; [|]);
    repeat match goal with
    | H : exists _, _ |- _ => destruct H as (j & J & ?); exists j
    | |- forall i, item i -> _ => intros i I; try specialize (All i I); try specialize (Some i I)
    end; rewrite ?pays_cost in * by assumption; auto.

  Lemma equilibrium_iff k m p : is_equilibrium k m p <-> equilibria_of k g m p.
  Proof.
    generalize (valid_packing_iff m p) (filled_iff m p) (no_move_iff m p).
    assert (M : packs g m p -> (0 <= m)%Z) by now intros [].
    destruct (classic (packs g m p)) as [P|P]; [apply M in P as M'|];
    destruct k; unfold is_equilibrium, equilibria_of, weak_pareto, strict_pareto, strong, nash,
      uses_exactly, conditions, no_coalition, not_all_gain, no_free_gain; try tauto;
    match goal with |- context [~ exists q, packs g _ q /\ @?Q q] =>
      rewrite (no_packing_iff m _ Q M'); [tauto|by_costs] end.
  Qed.
End Certified.

Lemma in_class c g : games_of c g -> general g /\ game_in c (n g) (size g) (weight g) = g.
Proof.
  destruct g, c; unfold game_in; cbn; try easy; intros [G E]; (split; [easy|]); f_equal;
  extensionality i; symmetry; apply E.
Qed.
Lemma valid_packing_class c n size weight m p : let g := game_in c n size weight in
  valid_packing c g m p -> games_of c g.
Proof.
  destruct c; cbn; unfold unit_weights, proportional, general, valid_packing; cbn; intro H;
  repeat split; try apply H; auto; lra.
Qed.
