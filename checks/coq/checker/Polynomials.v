(* Polynomials over Q, whose unknowns are positions in a table. Each operation is shown to have the
   right value. That they also collect like terms is needed only for a refutation to succeed. *)
Require Export Qround Tables.

(** A monomial is a sorted list of unknowns. *)
Definition poly := list (list positive * Q).

Definition reduce c := if (Qden c =? 1)%positive then c else Qred c.
Fixpoint factor x m :=
  match m with y :: r => if (y <? x)%positive then y :: factor x r else x :: m | _ => [x] end.
Definition single m c : poly := if (Qnum c =? 0)%Z then [] else [(m, c)].

(* p + c·m *)
Fixpoint insert m c (p : poly) : poly :=
  match p with
  | [] => single m c
  | (n, d) :: r =>
    if every2 Pos.eqb m n then single m (reduce (c + d)) ++ r else (n, d) :: insert m c r
  end.
(* total + c·m·p *)
Definition add_times m c (p total : poly) :=
  fold_right (fun t => insert (fold_right factor (fst t) m) (reduce (c * snd t))) total p.
Definition product (p q : poly) := fold_right (fun t => add_times (fst t) (snd t) q) [] p.

(* The terms with unknowns, and the constant. *)
Fixpoint split (p : poly) : poly * Q :=
  match p with
  | [] => ([], 0%Q)
  | (m, c) :: p =>
    let (rest, k) := split p in match m with [] => (rest, c + k)%Q | _ => ((m, c) :: rest, k) end
  end.
(* The positive factor that makes the coefficients coprime integers. *)
Definition scale (p : poly) : Q :=
  Z.pos (Z.to_pos (fold_right (fun t d => Z.lcm d (Z.pos (Qden (snd t)))) 1%Z p))
  # Z.to_pos (fold_right (fun t => Z.gcd (Qnum (snd t))) 0%Z p).

Lemma reduce_eq c : Q2R (reduce c) = Q2R c.
Proof. unfold reduce. destruct Pos.eqb; auto using Qeq_eqR, Qred_correct. Qed.

Section Value.
  Variable x : positive -> R.
  Fixpoint monomial m := match m with [] => 1 | k :: m => x k * monomial m end.
  Definition value (p : poly) :=
    fold_right (fun t total => Q2R (snd t) * monomial (fst t) + total) 0 p.

  Lemma value_single m c r : value (single m c ++ r) = Q2R c * monomial m + value r.
  Proof.
    unfold single. destruct (Z.eqb_spec (Qnum c) 0) as [E|]; auto.
    unfold Q2R. rewrite E. simpl. lra.
  Qed.

  Lemma value_insert m c p : value (insert m c p) = Q2R c * monomial m + value p.
  Proof.
    induction p as [|[n d] p IH]; simpl.
    - rewrite <- (app_nil_r (single _ _)). apply value_single.
    - destruct every2 eqn:E; [|simpl; lra].
      apply positions_eq in E as ->. rewrite value_single, reduce_eq, Q2R_plus. lra.
  Qed.

  Lemma monomial_factors m n : monomial (fold_right factor n m) = monomial m * monomial n.
  Proof.
    induction m; simpl; [lra|]. rewrite Rmult_assoc, <- IHm. clear IHm.
    induction (fold_right factor n m); simpl; auto. destruct Pos.ltb; simpl; rewrite ?IHl; lra.
  Qed.

  Lemma value_add m c p q : value (add_times m c p q) = Q2R c * monomial m * value p + value q.
  Proof.
    induction p as [|[] p]; simpl;
    rewrite ?value_insert, ?monomial_factors, ?reduce_eq, ?Q2R_mult, ?IHp; ring.
  Qed.

  Lemma value_product p q : value (product p q) = value p * value q.
  Proof. induction p as [|[] p]; simpl; rewrite ?value_add, ?IHp; ring. Qed.

  Lemma value_split p : value p = value (fst (split p)) + Q2R (snd (split p)).
  Proof.
    induction p as [|[[] c] p]; simpl; try destruct (split p); simpl in *;
    rewrite ?Q2R_plus, ?Q2R_Z; lra.
  Qed.
End Value.

(* Writes out the values of the operations in the goal. *)
Ltac values :=
  rewrite ?value_add, ?value_insert, ?value_product; unfold inject_Z; simpl; rewrite ?Q2R_Z.
