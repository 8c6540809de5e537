(* Reads what checks/coq/export/ writes. Nothing here is trusted or proved: whatever comes out is
   checked. Digits.v is generated, and turns packed data into a list of numbers. *)
Require Export Digits Linking.
Local Open Scope N_scope.

Definition reader A := list N -> A * list N.
Definition give {A} (a : A) : reader A := fun rest => (a, rest).
Local Notation "x <- r ;; k" := (fun input => let (x, rest) := r input in k rest)
  (at level 61, r at next level, right associativity).

Definition natural : reader N := fun input => match input with n :: r => (n, r) | _ => (0, []) end.
Definition nonzero n := match n with N0 => xH | Npos p => p end.
Definition position := n <- natural;; give (nonzero n).
Definition flag := n <- natural;; give (N.odd n).
Definition integer := sign <- flag;; n <- natural;; give (if sign then - Z.of_N n else Z.of_N n)%Z.
Definition repeated {A} count (r : reader A) : reader (list A) := fun input =>
  let more '(earlier, rest) := let (a, rest) := r rest in (a :: earlier, rest) in
  let (reversed, rest) := N.iter count more ([], input) in (rev' reversed, rest).
Definition many {A} (r : reader A) := count <- natural;; repeated count r.
Definition both {A B} (r : reader A) (s : reader B) := a <- r;; b <- s;; give (a, b).

(* A line or a row begins with one number: its kind in the low bits, and a count in the others. *)
Definition tagged {A} bits (r : N -> N -> reader A) :=
  n <- natural;; r (N.land n (N.ones bits)) (N.shiftr n bits).

Definition read_line := tagged 5 (fun kind count =>
  let node o := l <- repeated count position;; give (Op o l) in
  let binder b := l <- repeated count position;; t <- position;; give (Over b l t) in
  match kind with
  | 0 => z <- integer;; d <- position;; node (Num (z # d))
  | 1 | 2 => name <- position;; node (Sym (N.odd kind) name)
  | 3 | 4 => k <- natural;; node (Var (N.odd kind) (N.to_nat k))
  | 5 => node Floor | 6 => node Add | 7 => node Mul | 8 => node Inv | 9 => node Ite
  | 10 => node Le | 11 => node Equal | 12 => node Not | 13 => node And | 14 => node Or
  | 15 => binder Sum | 16 => binder Fold | 17 => binder All | 18 => binder Maps
  | 19 => binder Pick | _ => binder PickMap
  end).

Definition read_literal := n <- natural;; give ((if N.odd n then No else Yes) (nonzero (N.div2 n))).
Definition read_row := tagged 3 (fun kind count =>
  match kind with
  | 0 => k <- position;; give (Known k)
  | 1 => give Denial
  | 2 => k <- position;; give (Gate k [] (N.to_nat count))
  | 3 => k <- position;; halves <- repeated 2 position;; give (Gate k halves (N.to_nat count))
  | 4 => k <- position;; equation <- position;; give (Choice k equation (N.odd count))
  | 5 => ls <- repeated count read_literal;; ms <- repeated count position;; give (Farkas ls ms)
  | _ => ls <- repeated count read_literal;; reasons <- many position;; give (Case ls reasons)
  end).

Definition read_pairs := many (both position position).
Definition read_rule := kind <- natural;;
  match kind with
  | 0 => rows <- many read_row;; give (Conclude rows)
  | 1 => n <- natural;; give (Premise (N.to_nat n))
  | 2 => k <- position;; values <- read_pairs;; give (Substitute k values)
  | 3 => q <- position;; v <- position;; give (Instance q v)
  | 4 => q <- position;; give (Witness q)
  | 5 => q <- position;; give (Induction q)
  | 6 => t <- position;; give (Unfold t)
  | 7 => lo <- position;; hi <- position;; parts <- read_pairs;; points <- many position;;
         give (Termwise lo hi parts points)
  | 8 => f <- flag;; a <- position;; b <- position;; l <- read_pairs;; give (Congruence f a b l)
  | 9 => a <- position;; b <- position;; give (Signs a b)
  | 10 => a <- position;; give (Reciprocal a)
  | 11 => a <- position;; give (Rounding a)
  | _ => f <- flag;; t <- position;; give (Value f t)
  end.

Definition decode {A} (r : reader A) data := fst (r (numbers data)).
Definition read_table := lines <- many read_line;; give (term_at (build lines)).

(** A batch has two parts. The first has the statements, and the second goes on with its table. *)
Definition inferences_in := decode (term <- read_table;; many (
  l <- many position;; k <- position;; give {| premises_of := map term l; conclusion := term k |})).
Definition proofs_in stated := decode (
  lines <- many read_line;; proofs <- many (many (both position read_rule));;
  give (decode (many read_line) stated ++ lines, proofs)).

Definition check_batch stated data :=
  let (lines, proofs) := proofs_in stated data in check lines (inferences_in stated) proofs.
Theorem batch_sound stated data :
  check_batch stated data = true -> Forall correct (inferences_in stated).
Proof. unfold check_batch. destruct proofs_in. apply check_sound. Qed.

(* Once a batch has failed: for each certificate, 0 if it is accepted, or else 1 + the position of
   the first bad step, which is the number of steps if only the conclusion is wrong. *)
Definition faults stated data :=
  let (lines, proofs) := proofs_in stated data in
  let g := build lines in let reading := reading_for g proofs in
  let fix first_bad i known at_ steps := match steps with
    | [] => at_
    | (k, r) :: rest => if follows g reading i known k r
                        then first_bad i (Ids.add k known) (N.succ at_) rest else at_
    end in
  map (fun '(i, steps) =>
    if replay g reading i Ids.empty steps then 0
    else first_bad i Ids.empty 1 steps) (combine (inferences_in stated) proofs).

Definition order_in : _ -> list use := decode (many (both position (many (
  n <- natural;; give (match n with N0 => None | Npos k => Some k end))))).

(** Statements, each also as a formula with the values that `substitute` puts into it. *)
Definition statements_in := decode (term_at <- read_table;;
  let term := k <- position;; give (term_at k) in
  many (both term (both term (many (both position term))))).
