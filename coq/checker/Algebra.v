(** Proofs by exact algebra. The moves are those of the step "algebra" of a certificate, except that they
    carry the polynomials of gaps and operands, and count the variables from the newest. *)

From Coq Require Import Arith Bool PArith NArith ZArith QArith Qreals Reals Lra Lia List.
From Tricover.checker Require Import Term Syntax Sparse Relation Expansion.
Import ListNotations.
Local Open Scope R_scope.

Inductive proof :=
| Holds
| Absurd (i : nat)
| Split (p : poly) (positive otherwise : proof)
| Sum (products : list product) (next : proof)
| Both (i j : nat) (next : proof)
| Root (k i : nat) (next : proof)
(** Subtracts [c] times equation [i] from a variable. *)
| Put (v : nat) (c : Q) (i : nat) (next : proof)
| Keep (kept : list nat) (next : proof)
| OpenCoordinate (v : positive) (next : proof)
| OpenInverse (a : poly) (positive negative zero : proof)
| OpenRoot (k : nat) (a : poly) (not_negative negative : proof)
| OpenAbs (a : poly) (not_negative negative : proof)
| OpenMax (a b : poly) (first second : proof)
| OpenMin (a b : poly) (second first : proof).

Definition widen_table := map (fun e => Opened (kind e) (widen (operand e)) (widen (other_operand e)) (widen (result e))).
Definition widen_relations : list Relation.relation -> _ := map (fun r => (fst r, widen (snd r))).
Definition newest := unknown 0.
Definition is_root k a := minus (raised newest k) (widen a).
Definition is_inverse a := minus (times newest (widen a)) (fixed 1).
Definition says_something (r : Relation.relation) := match fst r with Unsure => false | _ => true end.

Fixpoint follows s t table rs :=
  let go t table more := follows s t table (rs ++ more) in
  let named t entries more := follows s t (entries ++ widen_table table) (widen_relations rs ++ more) in
  let choose o a b gap first second t t' :=
    go t (Opened o a b first :: table) [(NotBelow, gap)] && go t' (Opened o a b second :: table) [(Above, opposite gap)] in
  match t with
  | Holds => match truth table rs s with Some true => true | _ => false end
  | Absurd i => is_absurd rs (relation_number rs i)
  | Split p t t' => go t table [(Above, p)] && go t' table [(NotBelow, opposite p)]
  | Sum products t => go t table [sum_of rs products]
  | Both i j t =>
    let (p, q) := (relation_number rs i, relation_number rs j) in
    says_something p && says_something q && same (opposite (snd p)) (snd q) && go t table [(Null, snd p)]
  | Root k i t =>
    let p := relation_number rs i in
    says_something p && Nat.ltb 0 k && named t [] [(fst p, newest); (Null, is_root k (snd p))]
  | Put v c i t =>
    match relation_number rs i with
    | (Null, e) =>
      let value := minus (unknown v) (times (fixed c) e) in
      follows s t table (map (fun r => (fst r, substitute 256 v value (snd r))) rs)
    | _ => false
    end
  | Keep kept t => follows s t table (map (relation_number rs) kept)
  | OpenCoordinate v t => named t [Opened (Coordinate v) [] [] newest] []
  | OpenInverse a t t' t'' =>
    let inverted t size := named t [Opened Inverse (widen a) [] newest] [(Above, widen size); (Null, is_inverse a)] in
    inverted t a && inverted t' (opposite a) && go t'' table [(Null, a)]
  | OpenRoot k a t t' =>
    Nat.ltb 0 k && named t [Opened (NthRoot k) (widen a) [] newest] [(NotBelow, widen a); (NotBelow, newest); (Null, is_root k a)]
    && go t' table [(Above, opposite a)]
  | OpenAbs a t t' => choose Magnitude a [] a a (opposite a) t t'
  | OpenMax a b t t' => choose Greater a b (minus a b) a b t t'
  | OpenMin a b t t' => choose Lesser a b (minus a b) b a t t'
  end.

Lemma root_exists k a : (0 < k)%nat -> 0 <= a -> exists y, y ^ k = a /\ 0 <= y /\ (0 < y <-> 0 < a).
Proof.
  intros K [Positive| <-]; [|exists 0; rewrite pow_i by easy; lra].
  assert (0 < Rpower a (/ INR k)) by apply exp_pos. exists (Rpower a (/ INR k)). split; [|lra].
  rewrite <- Rpower_pow, Rpower_mult, Rinv_l by (easy || apply not_0_INR; lia). now apply Rpower_1.
Qed.

Section Point.

Variables (s : statement) (x : point).

Let sound t := forall table rs xs,
  follows s t table rs = true -> Forall (is_right x xs) table -> Forall (is_true xs) rs -> meaning s x.

Lemma go_on t table rs xs more :
  sound t -> follows s t table (rs ++ more) = true -> Forall (is_right x xs) table -> Forall (is_true xs) rs ->
  Forall (is_true xs) more -> meaning s x.
Proof. intros Sound H Table Rs More. apply (Sound _ _ xs H Table), Forall_app. auto. Qed.

Lemma go_on_with y t table rs xs entries more :
  sound t -> follows s t (entries ++ widen_table table) (widen_relations rs ++ more) = true ->
  Forall (is_right x xs) table -> Forall (is_true xs) rs ->
  Forall (is_right x (y :: xs)) entries -> Forall (is_true (y :: xs)) more -> meaning s x.
Proof.
  intros Sound H Table Rs Entries More. apply (Sound _ _ (y :: xs) H); apply Forall_app; split; try easy; apply Forall_map.
  - revert Table. apply Forall_impl. intros e. unfold is_right. cbn [kind operand other_operand result]. now rewrite !widen_at.
  - revert Rs. apply Forall_impl. intros r. unfold is_true. cbn [fst snd]. now rewrite widen_at.
Qed.

Lemma says_something_correct xs r : says_something r = true -> is_true xs r -> 0 <= poly_at xs (snd r).
Proof. destruct r as [[] p]; try easy; unfold is_true; simpl; lra. Qed.

(** Leaves what each new relation and value says of the reals. *)
Ltac in_reals :=
  repeat apply Forall_cons; try apply Forall_nil; try assumption;
  unfold is_true, is_right, is_root, is_inverse, newest; cbn [fst snd obeys gives kind operand other_operand result];
  repeat rewrite ?minus_at, ?opposite_at, ?times_at, ?raised_at, ?widen_at, ?fixed_at, ?unknown_at, ?Q2R_whole; cbn [nth].

Ltac by_case H := eapply go_on; [|exact H|..]; try eassumption; in_reals.
Ltac by_naming y H := eapply (go_on_with y); [|exact H|..]; try eassumption; in_reals.

Theorem follows_correct t : sound t.
Proof.
  induction t; intros table rs xs; cbn [follows]; rewrite ?andb_true_iff, ?Nat.ltb_lt; intros H Table Rs;
    assert (Known := fun i => relation_number_true xs rs i Rs).
  - assert (Truth := proj2 (expansion_correct _ _ _ _ Table Rs) s). now destruct (truth _ _ _) as [[]|].
  - destruct (is_absurd_correct _ _ _ Rs (Known i) H).
  - destruct H as [H H'], (Rlt_le_dec 0 (poly_at xs p)); [by_case H|by_case H']; lra.
  - eapply go_on; eauto using sum_of_true.
  - destruct H as [[[P Q] Same] H]. apply (says_something_correct xs) in P, Q; try apply Known.
    rewrite <- (same_at _ _ Same), opposite_at in Q. by_case H. lra.
  - destruct H as [[P K] H]. apply (says_something_correct xs) in P; [|apply Known].
    destruct (root_exists _ _ K P) as (y & Power & Sign). by_naming y H; [|lra].
    specialize (Known i). unfold is_true in Known. destruct (fst _); simpl in *; lra.
  - specialize (Known i). destruct (relation_number rs i) as [[] e]; try easy. apply (IHt _ _ xs H Table), Forall_map.
    revert Rs. apply Forall_impl. intros r. unfold is_true in *. cbn [fst snd obeys] in *. rewrite substitute_at; [easy|].
    rewrite minus_at, times_at, unknown_at, Known. ring.
  - apply (IHt _ _ xs H Table), Forall_map, Forall_forall. auto.
  - now by_naming (x v) H.
  - destruct H as [[H H'] H''], (Rtotal_order 0 (poly_at xs a)) as [|[]];
      [by_naming (/ poly_at xs a) H|by_case H''|by_naming (/ poly_at xs a) H']; try lra; field; lra.
  - destruct H as [[K H] H'], (Rle_lt_dec 0 (poly_at xs a)) as [P|]; [|by_case H'; lra].
    destruct (root_exists _ _ K P) as (y & Power & Sign). by_naming y H; lra.
  - destruct H as [H H'], (Rle_lt_dec 0 (poly_at xs a)); [by_case H|by_case H']; unfold Rabs; try destruct (Rcase_abs _); lra.
  - destruct H as [H H'], (Rle_lt_dec (poly_at xs b) (poly_at xs a)); [by_case H|by_case H'];
      unfold Rmax; try destruct (Rle_dec _ _); lra.
  - destruct H as [H H'], (Rle_lt_dec (poly_at xs b) (poly_at xs a)); [by_case H|by_case H'];
      unfold Rmin; try destruct (Rle_dec _ _); lra.
Qed.

End Point.

Definition accepts s t := follows s t [] [].

Theorem checker_correct s t x : accepts s t = true -> meaning s x.
Proof. intros H. now apply (follows_correct s x t _ _ [] H). Qed.

(** * Writing a polynomial *)

Inductive powers := Finished | Raised (v e : N) (rest : powers).
Inductive terms := Done | More (numerator : Z) (denominator : positive) (m : powers) (rest : terms).

Fixpoint monomial_of m := match m with Finished => [] | Raised v e m => merge (repeat 0%N (N.to_nat v) ++ [e]) (monomial_of m) end.

(** The terms must come in their order. *)
Fixpoint poly_of ts : poly := match ts with Done => [] | More n d m ts => (monomial_of m, n # d) :: poly_of ts end.
