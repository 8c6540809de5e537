(* A certificate's table of terms. A line names its arguments by their positions, which count from
   1, so the terms share their arguments in memory, and equal positions mean equal terms. *)
Require Export FMapPositive MSetPositive Terms.
Module Map := PositiveMap.
Module Ids := PositiveSet.

Inductive line :=
  | Op (o : op) (args : list positive)
  | Over (b : binder) (args : list positive) (body : positive).

(** At each position a term, and unless it is a binder the positions of its arguments. *)
Definition dag := Map.t (term * list positive).
Definition entry (g : dag) k := match Map.find k g with Some x => x | None => (Node And [], []) end.
Definition term_at g k := fst (entry g k).
Definition shape g k := match entry g k with (Node o _, args) => Some (o, args) | _ => None end.
Definition linked g :=
  forall k o l, term_at g k = Node o l -> l = map (term_at g) (snd (entry g k)).

(* Puts a line at the next position. An argument that is no earlier line is dropped. *)
Definition extend (state : dag * positive) line :=
  let (g, next) := state in
  (Map.add next match line with
     | Op o l => let l := filter (fun k => k <? next)%positive l in (Node o (map (term_at g) l), l)
     | Over b l t => (Bind b (map (term_at g) l) (term_at g t), [])
     end g, Pos.succ next).
Definition build lines := fst (fold_left extend lines (Map.empty _, 1%positive)).

(* Arguments lie before the next position, so a new line does not change them. *)
Definition orderly (state : dag * positive) :=
  linked (fst state) /\ forall k a, In a (snd (entry (fst state) k)) -> (a < snd state)%positive.

Lemma extend_orderly state line : orderly state -> orderly (extend state line).
Proof.
  destruct state as [g next]. unfold extend, orderly. cbn [fst snd]. intros [Linked Earlier].
  set (new := match line with Op _ _ => _ | _ => _ end).
  assert (Entry : forall k,
    entry (Map.add next new g) k = if Pos.eq_dec k next then new else entry g k).
  { intro k. unfold entry. destruct Pos.eq_dec as [->|]; now rewrite ?Map.gss, ?Map.gso. }
  assert (Still : forall k a, In a (snd (entry (Map.add next new g) k)) -> (a < next)%positive).
  { intros k a. rewrite Entry. destruct Pos.eq_dec; [|apply Earlier].
    destruct line; simpl; [now rewrite filter_In, Pos.ltb_lt|easy]. }
  split; [|intros k a I; apply Still in I; lia]. intros k o l H.
  rewrite map_ext_in with (g := term_at g).
  - revert H. unfold term_at at 1. rewrite Entry. destruct Pos.eq_dec; [|apply Linked].
    destruct line; now intros [= ? <-].
  - intros a I. apply Still in I. unfold term_at. rewrite Entry. destruct Pos.eq_dec; [lia|easy].
Qed.

Lemma build_linked lines : linked (build lines).
Proof.
  unfold build. rewrite <- fold_left_rev_right. apply (@proj1 _ _ : orderly _ -> _).
  induction (rev lines); [|now apply extend_orderly].
  split; intros []; try easy; now intros ? ? [= <- <-].
Qed.

(** The value at a position, for given values of the symbols. *)
Definition val_at g s k := val s [] (term_at g k).

Lemma shape_at g s k o l :
  linked g -> shape g k = Some (o, l) -> val_at g s k = meaning s [] o (map (val_at g s) l).
Proof.
  intro Linked. unfold shape, val_at. generalize (Linked k). unfold term_at at 1 3.
  destruct (entry g k) as [[] ?]; [|easy]. intros H [= -> ->]. simpl in *.
  now rewrite (H _ _ eq_refl), map_map.
Qed.

(* Splits the goal by each shape that it looks at. E, E0, ... then give the values there. *)
Ltac shapes s := repeat match goal with
  | |- context [match shape ?g ?k with _ => _ end] =>
    let E := fresh "E" in destruct (shape g k) as [[[] ?]|] eqn:E; auto;
    (apply (shape_at g s) in E; [|assumption])
  | |- context [match ?l with [] => _ | _ :: _ => _ end] => is_var l; destruct l; auto
  end.

Lemma positions_eq l m : every2 Pos.eqb l m = true -> l = m.
Proof. revert m; induction l; intros [] E; try easy. simpl in E. tests. f_equal; auto. Qed.
