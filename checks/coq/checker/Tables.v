Require Export FMapPositive MSetPositive Terms.
Module Map := PositiveMap.
Module Ids := PositiveSet.

Definition dag := Map.t (term * list positive).
Definition entry (g : dag) k := match Map.find k g with Some x => x | None => (Node And [], []) end.
Definition term_at g k := fst (entry g k).
Definition linked g :=
  forall k o l, term_at g k = Node o l -> l = map (term_at g) (snd (entry g k)).

(* Positions count from 1. The table's terms share their arguments in memory. *)
Inductive line :=
  | Op (o : op) (args : list positive)
  | Over (b : binder) (args : list positive) (body : positive).
Definition extend (state : dag * positive) line :=
  let (g, n) := state in
  (Map.add n match line with
     | Op o l => let l := filter (fun k => k <? n)%positive l in (Node o (map (term_at g) l), l)
     | Over b l t => (Bind b (map (term_at g) l) (term_at g t), [])
     end g, Pos.succ n).
Definition build lines :=
  fold_left extend lines (Map.empty _, 1%positive).

Lemma build_linked lines : linked (fst (build lines)).
Proof.
  set (P (x : dag * positive) :=
    linked (fst x) /\ forall k a, In a (snd (entry (fst x) k)) -> (a < snd x)%positive).
  cut (P (build lines)); [now intros []|]. unfold build. rewrite <- fold_left_rev_right.
  induction (rev _) as [|line earlier IH]; [split; intros []; try easy; now intros ? ? [= <- <-]|].
  cbn [fold_right]. destruct (fold_right _ _ _) as [g n], IH as [L B]. unfold extend, P.
  cbn [fst snd] in *.
  set (x := match line with Op _ _ => _ | _ => _ end).
  assert (E : forall k, entry (Map.add n x g) k = if Pos.eq_dec k n then x else entry g k).
  { intro k. unfold entry. destruct Pos.eq_dec as [->|]; now rewrite ?Map.gss, ?Map.gso. }
  assert (B' : forall k a, In a (snd (entry (Map.add n x g) k)) -> (a < n)%positive).
  { intros k a. rewrite E. destruct Pos.eq_dec; [|apply B].
    destruct line; simpl; [now rewrite filter_In, Pos.ltb_lt|easy]. }
  split; [|intros k a I; apply B' in I; lia]. intros k o l H.
  rewrite map_ext_in with (g := term_at g).
  - revert H. unfold term_at at 1. rewrite E. destruct Pos.eq_dec; [|apply L].
    destruct line; now intros [= ? <-].
  - intros a I. apply B' in I. unfold term_at. rewrite E. destruct Pos.eq_dec; [lia|easy].
Qed.

