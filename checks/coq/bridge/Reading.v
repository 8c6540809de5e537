(** Reads a term as a plain Coq formula, over Z where it can and over R elsewhere. *)
Require Export Terms Schemas.

Definition reals (f : Z -> R) : fn := fun xs => f (floor (nth 0 xs 0)).
Definition is_Z s e t z := val s e t = IZR z.
Definition is_R s e t x := val s e t = x.
Definition says s e t (P : Prop) := val s e t <> 0 <-> P.

(** What a symbol stands for, where nothing more is known of it *)
Definition Z_of (u : fn) := floor (u []).
Definition Zs_of (u : fn) i := floor (u [IZR i]).
Definition Rs_of (u : fn) i := u [IZR i].

Section Rules.
  Variables (s : positive -> fn) (e : list fn).
  Notation isZ := (is_Z s e).
  Notation isR := (is_R s e).
  Notation isP := (says s e).
  Notation minus t := (Node Mul [Node (Num (-1 # 1)) []; t]).
  Notation index_is i := (const (IZR i) :: e).

  Ltac start := unfold is_Z, is_R, says; cbn [val meaning loop push map nth fold_right round].
  Ltac known := repeat match goal with H : _ = _ |- _ => rewrite H; clear H end.
  Ltac arithmetic := start; intros; known; unfold const, table, reals; cbn [nth];
    rewrite ?Q2R_Z, ?floor_IZR, ?plus_IZR, ?minus_IZR, ?mult_IZR; try reflexivity; try lra.

  Lemma Z_num z : isZ (Node (Num (z # 1)) []) z. Proof. arithmetic. Qed.
  Lemma Z_var k z : nth k e (const 0) = const (IZR z) -> isZ (Node (Var true k) []) z.
  Proof. arithmetic. Qed.
  Lemma Z_map k h a z : nth k e (const 0) = table h -> isZ a z -> isZ (Node (Var true k) [a]) (h z).
  Proof. arithmetic. Qed.
  Lemma Z_known k z : s k = const (IZR z) -> isZ (Node (Sym true k) []) z. Proof. arithmetic. Qed.
  Lemma Z_known_map k h a z : s k = table h -> isZ a z -> isZ (Node (Sym true k) [a]) (h z).
  Proof. arithmetic. Qed.
  Lemma Z_sym k : isZ (Node (Sym true k) []) (Z_of (s k)). Proof. arithmetic. Qed.
  Lemma Z_sym_map k a z : isZ a z -> isZ (Node (Sym true k) [a]) (Zs_of (s k) z).
  Proof. arithmetic. Qed.
  Lemma Z_floor a x : isR a x -> isZ (Node Floor [a]) (floor x). Proof. arithmetic. Qed.
  Lemma Z_sub a b x y : isZ a x -> isZ b y -> isZ (Node Add [a; minus b]) (x - y).
  Proof. arithmetic. Qed.
  Lemma Z_add a b x y : isZ a x -> isZ b y -> isZ (Node Add [a; b]) (x + y).
  Proof. arithmetic. Qed.
  Lemma Z_mul a b x y : isZ a x -> isZ b y -> isZ (Node Mul [a; b]) (x * y).
  Proof. arithmetic. Qed.

  Lemma R_if c d a b u v x y : isZ c u -> isZ d v -> isR a x -> isR b y ->
    isR (Node Ite [Node Equal [c; d]; a; b]) (if (u =? v)%Z then x else y).
  Proof.
    arithmetic. rewrite bit_iff, IZR_eq_iff.
    destruct (Z.eqb_spec u v); [now apply when_true|now apply when_false].
  Qed.
  Lemma Z_if c d a b u v x y : isZ c u -> isZ d v -> isZ a x -> isZ b y ->
    isZ (Node Ite [Node Equal [c; d]; a; b]) (if (u =? v)%Z then x else y).
  Proof.
    intros C D A B. unfold is_Z. rewrite (R_if _ _ _ _ _ _ _ _ C D A B). now destruct Z.eqb.
  Qed.
  Lemma Z_fold a b c t lo hi x f : isZ a lo -> isZ b hi -> isZ c x ->
    (forall i z, is_Z s (const (IZR i) :: const (IZR z) :: e) t (f i z)) ->
    isZ (Bind Fold [a; b; c] t) (fold lo hi x f).
  Proof.
    start. intros -> -> -> H. rewrite !floor_IZR. unfold fold.
    induction (Z.to_nat _) as [|k IH]; cbn [steps]; now rewrite ?IH, ?H.
  Qed.

  Lemma R_of_Z a z : isZ a z -> isR a (IZR z). Proof. easy. Qed.
  Lemma R_num a b : isR (Node (Num (a # b)) []) (IZR a / IZR (Z.pos b)). Proof. easy. Qed.
  Lemma R_var k x : nth k e (const 0) = const x -> isR (Node (Var false k) []) x.
  Proof. arithmetic. Qed.
  Lemma R_known k x : s k = const x -> isR (Node (Sym false k) []) x. Proof. arithmetic. Qed.
  Lemma R_known_map k f a z : s k = reals f -> isZ a z -> isR (Node (Sym false k) [a]) (f z).
  Proof. arithmetic. Qed.
  Lemma R_sym k : isR (Node (Sym false k) []) (s k []). Proof. arithmetic. Qed.
  Lemma R_sym_map k a z : isZ a z -> isR (Node (Sym false k) [a]) (Rs_of (s k) z).
  Proof. arithmetic. Qed.
  Lemma R_sub a b x y : isR a x -> isR b y -> isR (Node Add [a; minus b]) (x - y).
  Proof. arithmetic. Qed.
  Lemma R_add a b x y : isR a x -> isR b y -> isR (Node Add [a; b]) (x + y).
  Proof. arithmetic. Qed.
  Lemma R_div a b x y : isR a x -> isR b y -> isR (Node Mul [a; Node Inv [b]]) (x / y).
  Proof. arithmetic. Qed.
  Lemma R_mul a b x y : isR a x -> isR b y -> isR (Node Mul [a; b]) (x * y).
  Proof. arithmetic. Qed.
  Lemma R_when c a b P x y : isP c P -> isR a x -> isR b y -> isR (Node Ite [c; a; b]) (when P x y).
  Proof. start. now intros -> -> ->. Qed.
  Lemma R_sum a b t lo hi f : isZ a lo -> isZ b hi -> (forall i, is_R s (index_is i) t (f i)) ->
    isR (Bind Sum [a; b] t) (sum lo hi f).
  Proof. start. intros -> -> H. rewrite !floor_IZR. f_equal. extensionality i. apply H. Qed.
  Lemma R_fold a b c t lo hi x f : isZ a lo -> isZ b hi -> isR c x ->
    (forall i y, is_R s (const (IZR i) :: const y :: e) t (f i y)) ->
    isR (Bind Fold [a; b; c] t) (fold lo hi x f).
  Proof.
    start. intros -> -> -> H. rewrite !floor_IZR. f_equal. extensionality i. extensionality y.
    apply H.
  Qed.

  Ltac logic := start; intros; known; rewrite ?floor_IZR, ?bit_iff in *.
  Lemma P_not a P : isP a P -> isP (Node Not [a]) (~ P). Proof. logic. tauto. Qed.
  Lemma P_last a P : isP a P -> isP (Node And [a]) P. Proof. logic. tauto. Qed.
  Lemma P_and a l P Q : isP a P -> isP (Node And l) Q -> isP (Node And (a :: l)) (P /\ Q).
  Proof. logic. tauto. Qed.
  Lemma P_implies a b P Q : isP a P -> isP b Q -> isP (Node Or [Node Not [a]; b]) (P -> Q).
  Proof. logic. destruct (classic P); tauto. Qed.
  Lemma P_Zle a b x y : isZ a x -> isZ b y -> isP (Node Le [a; b]) (x <= y)%Z.
  Proof. logic. apply IZR_le_iff. Qed.
  Lemma P_Zlt a b x y : isZ a x -> isZ b y -> isP (Node Not [Node Le [a; b]]) (y < x)%Z.
  Proof. logic. rewrite IZR_le_iff. lia. Qed.
  Lemma P_Zeq a b x y : isZ a x -> isZ b y -> isP (Node Equal [a; b]) (x = y).
  Proof. logic. apply IZR_eq_iff. Qed.
  Lemma P_Rle a b x y : isR a x -> isR b y -> isP (Node Le [a; b]) (x <= y). Proof. now logic. Qed.
  Lemma P_Rlt a b x y : isR a x -> isR b y -> isP (Node Not [Node Le [a; b]]) (y < x).
  Proof. logic. lra. Qed.
  Lemma P_Req a b x y : isR a x -> isR b y -> isP (Node Equal [a; b]) (x = y).
  Proof. now logic. Qed.

  Lemma some_fails {A} (scope fails P : A -> Prop) : (forall i, fails i <-> ~ P i) ->
    ~ (forall i, scope i -> fails i) <-> exists i, scope i /\ P i.
  Proof.
    intro H. split; [|intros (i & ? & ?) N; apply (H i); auto].
    intro N. apply NNPP. intro M. apply N. intros i ?. apply H. eauto.
  Qed.
  Lemma P_all a b t lo hi P : isZ a lo -> isZ b hi -> (forall i, says s (index_is i) t (P i)) ->
    isP (Bind All [a; b] t) (forall i, (lo <= i < hi)%Z -> P i).
  Proof. logic. split; intros K i I; now apply H1, K. Qed.
  Lemma P_exists a b t lo hi P : isZ a lo -> isZ b hi -> (forall i, says s (index_is i) t (P i)) ->
    isP (Node Not [Bind All [a; b] (Node Not [t])]) (exists i, (lo <= i < hi)%Z /\ P i).
  Proof. logic. apply some_fails. intro. now rewrite bit_iff, H1. Qed.
  Lemma P_some_map a b t n m P : isZ a n -> isZ b m -> (forall h, says s (table h :: e) t (P h)) ->
    isP (Node Not [Bind Maps [a; b] (Node Not [t])]) (exists h, into n m h /\ P h).
  Proof. logic. apply some_fails. intro. now rewrite bit_iff, H1. Qed.
End Rules.

(** Solves `says s e t ?P` and the like for a closed t. Sums are always read in R. *)
Ltac read := lazymatch goal with
  | |- is_Z _ _ ?t _ => lazymatch t with
    | Node (Num _) _ => eapply Z_num
    | Node (Var true _) [] => eapply Z_var; reflexivity
    | Node (Var true _) _ => eapply Z_map; [reflexivity|read]
    | Node (Sym true _) [] => first [eapply Z_known; reflexivity|eapply Z_sym]
    | Node (Sym true _) _ => first [eapply Z_known_map; [reflexivity|]|eapply Z_sym_map]; read
    | Node Floor _ => eapply Z_floor; read
    | Node Add _ => first [eapply Z_sub|eapply Z_add]; read
    | Node Mul _ => eapply Z_mul; read
    | Node Ite _ => eapply Z_if; read
    | Bind Fold _ _ => eapply Z_fold; [| | |intros ? ?]; read
    end
  | |- is_R _ _ ?t _ => lazymatch t with
    | Node (Num (_ # 1)) _ => eapply R_of_Z; read
    | Node (Var true _) _ => eapply R_of_Z; read
    | Node (Sym true _) _ => eapply R_of_Z; read
    | Node Floor _ => eapply R_of_Z; read
    | Node (Num _) _ => eapply R_num
    | Node (Var false _) _ => eapply R_var; reflexivity
    | Node (Sym false _) [] => first [eapply R_known; reflexivity|eapply R_sym]
    | Node (Sym false _) _ => first [eapply R_known_map; [reflexivity|]|eapply R_sym_map]; read
    | Node Add _ => first [eapply R_sub|eapply R_add]; read
    | Node Mul _ => first [eapply R_div|eapply R_mul]; read
    | Node Ite _ => first [eapply R_if|eapply R_when]; read
    | Bind Sum _ _ => eapply R_sum; [| |intro]; read
    | Bind Fold _ _ => first [eapply R_of_Z; read|eapply R_fold; [| | |intros ? ?]; read]
    end
  | |- says _ _ ?t _ => lazymatch t with
    | Node Not [Bind All _ (Node Not _)] => eapply P_exists; [| |intro]; read
    | Node Not [Bind Maps _ _] => eapply P_some_map; [| |intro]; read
    | Node Not [Node Le _] => first [eapply P_Zlt; read|eapply P_Rlt; read]
    | Node Not _ => eapply P_not; read
    | Node And [_] => eapply P_last; read
    | Node And _ => eapply P_and; read
    | Node Or _ => eapply P_implies; read
    | Node Le _ => first [eapply P_Zle; read|eapply P_Rle; read]
    | Node Equal _ => first [eapply P_Zeq; read|eapply P_Req; read]
    | Bind All _ _ => eapply P_all; [| |intro]; read
    end
  end.

Lemma as_read s t u P : t = u -> says s [] u P -> val s [] t <> 0 -> P.
Proof. intros -> H. apply H. Qed.

(** Turns a hypothesis H : val s [] t <> 0 into the formula that t stands for. *)
Ltac read_in H := lazymatch type of H with val ?s [] ?t <> 0 =>
  let u := eval vm_compute in t in
  eapply (as_read s t u) in H; [|vm_cast_no_check (eq_refl u)|read]; cbv beta in H end.
