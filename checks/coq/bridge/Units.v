(** With unit weights an item pays 1 / (the number of items in its bin). *)
Require Export Games.

Definition count g := total g (fun _ => 1).

Lemma unit_total g : unit_weights g -> total g (weight g) = count g.
Proof. intros [_ One]. unfold count. f_equal. now extensionality i. Qed.
Lemma unit_cost g p i : unit_weights g -> below (n g) i -> cost g p i = share 1 (count g p (p i)).
Proof.
  intros U I. rewrite <- (pays_cost g (proj1 U)) by easy. unfold pays.
  now rewrite unit_total, (proj2 U).
Qed.

Lemma nash_by_counts g m p : unit_weights g -> nash g m p ->
  forall i, below (n g) i -> forall b, below m b ->
    b <> p i /\ count g p (p i) <= count g p b -> 1 < total g (size g) p b + size g i.
Proof.
  intros U [_ Stable] i I b B [Other Fuller]. apply Rnot_le_lt. intro Fits.
  assert (Old : below (m + n g) b) by (unfold below in *; lia).
  generalize (Stable i b I Old Other Fits). unfold cost. rewrite unit_total, (proj2 U) by easy.
  assert (1 <= count g p (p i)) by (apply (total_member g (fun _ => 1)); auto; intros; lra).
  apply Rlt_not_le. unfold Rdiv. rewrite !Rmult_1_l. apply Rinv_lt_contravar; nra.
Qed.

Lemma after_next p mover target t i : (0 <= t)%Z ->
  after p mover target (t + 1) i = if (mover t =? i)%Z then target t else after p mover target t i.
Proof.
  intro. unfold after. change (@fold Z) with (@Loops.fold Z). rewrite fold_last by lia.
  now replace (t + 1 - 1)%Z with t by lia.
Qed.
Lemma after_move p mover target t : (0 <= t)%Z -> after p mover target (t + 1) (mover t) = target t.
Proof. intro. now rewrite after_next, Z.eqb_refl. Qed.
Lemma after_below m T p mover target i : below m (p i) -> into T m target ->
  forall t, below (T + 1) t -> below m (after p mover target t i).
Proof.
  intros Start Into t. induction t as [t|t ? IH] using (range_induction 0); unfold below; intro.
  - now replace t with 0%Z by lia.
  - replace t with (t - 1 + 1)%Z by lia. rewrite after_next by lia.
    destruct Z.eqb; [apply Into|apply IH; unfold below]; lia.
Qed.
