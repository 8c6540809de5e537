(** Nested intervals that shrink close in on one number. *)
Require Export Terms.

Definition closes_in (partial tail : Z -> R) L :=
  partial L < partial (L + 1)%Z /\ partial (L + 1)%Z + tail (L + 1)%Z <= partial L + tail L /\
  0 <= tail L /\ IZR L * tail L <= 1.

Section Limit.
  Variables (partial tail : Z -> R) (first : Z).
  Hypothesis Closes : forall L, (first <= L)%Z -> closes_in partial tail L.

  Lemma nested L J : (first <= L <= J)%Z ->
    partial L <= partial J /\ partial J + tail J <= partial L + tail L.
  Proof.
    induction J as [J|J ? IH] using (range_induction L); intro.
    - replace J with L by lia. lra.
    - destruct (Closes (J - 1)) as (A & B & _), IH; try lia.
      replace (J - 1 + 1)%Z with J in * by lia. lra.
  Qed.

  Lemma short_tails gap : 0 < gap -> exists L, (first <= L)%Z /\ (0 <= L)%Z /\ tail L < gap.
  Proof.
    intro. set (L := Z.max (Z.max first 0) (up (/ gap))). exists L. repeat split; try lia.
    destruct (Closes L) as (_ & _ & ? & ?), (archimed (/ gap)); [lia|].
    assert (IZR (up (/ gap)) <= IZR L) by (apply IZR_le; lia).
    assert (0 < / gap) by now apply Rinv_0_lt_compat.
    assert (gap * / gap = 1) by (field; lra). assert (1 < gap * IZR L) by nra. nra.
  Qed.

  Definition inside x := forall L, (first <= L)%Z -> partial L <= x <= partial L + tail L.

  Lemma limit_exists : exists x, inside x.
  Proof.
    set (sums y := exists J, (first <= J)%Z /\ y = partial J).
    assert (Above : forall L, (first <= L)%Z -> is_upper_bound sums (partial L + tail L)).
    { intros L ? y (J & ? & ->).
      destruct (Closes L) as (_ & _ & ? & _), (Closes J) as (_ & _ & ? & _); auto.
      destruct (Z.le_ge_cases L J); [destruct (nested L J)|destruct (nested J L)]; lia || lra. }
    destruct (completeness sums) as (x & Upper & Least).
    - eexists. apply (Above first). lia.
    - exists (partial first), first. now split.
    - exists x. intros L ?. split; [apply Upper; now exists L|auto].
  Qed.

  Lemma converges x : inside x -> Un_cv (fun k => partial (Z.of_nat k)) x.
  Proof.
    intros X gap G. destruct (short_tails gap G) as (L & ? & ? & ?). exists (Z.to_nat L).
    intros k K. destruct (nested L (Z.of_nat k)), (X L), (X (Z.of_nat k)); try lia.
    apply Rabs_def1; lra.
  Qed.
End Limit.
