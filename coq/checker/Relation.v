(** Signs of polynomials at one point, and what follows from them by sums and products. *)

From Coq Require Import Arith Bool PArith NArith ZArith QArith Qreals Reals Lra Psatz List.
From Tricover.checker Require Import Sparse.
Import ListNotations.
Local Open Scope R_scope.

(** [Unsure] says nothing. *)
Inductive bound := Above | NotBelow | Null | Unsure.

Definition obeys b r := match b with Above => 0 < r | NotBelow => 0 <= r | Null => r = 0 | Unsure => True end.

Definition of_product a b :=
  match a, b with
  | Null, _ | _, Null => Null
  | Unsure, _ | _, Unsure => Unsure
  | Above, Above => Above
  | _, _ => NotBelow
  end.

Definition of_sum a b :=
  match a, b with
  | Unsure, _ | _, Unsure => Unsure
  | Above, _ | _, Above => Above
  | Null, Null => Null
  | _, _ => NotBelow
  end.

Lemma of_product_correct a b r s : obeys a r -> obeys b s -> obeys (of_product a b) (r * s).
Proof. destruct a, b; simpl; intros; subst; try easy; nra. Qed.

Lemma of_sum_correct a b r s : obeys a r -> obeys b s -> obeys (of_sum a b) (r + s).
Proof. destruct a, b; simpl; lra. Qed.

Definition of_number (c : Q) := match Qnum c with Zpos _ => Above | _ => Unsure end.

Lemma of_number_correct c : obeys (of_number c) (Q2R c).
Proof. destruct c as [[|n|n] d]; try easy. apply Rdiv_lt_0_compat; now apply IZR_lt. Qed.

Definition of_power b e :=
  match e, b with
  | 0%N, _ | _, Above => Above
  | _, NotBelow | _, Null => NotBelow
  | _, Unsure => if N.even e then NotBelow else Unsure
  end.

Lemma of_power_correct b e r : obeys b r -> obeys (of_power b e) (r ^ N.to_nat e).
Proof.
  destruct e as [|e]; [simpl; lra|]. destruct b; cbn [of_power obeys]; intros H; try (apply pow_le; lra); [now apply pow_lt|].
  destruct (N.even _) eqn:E; [|easy]. apply N.even_spec in E as [k ->]. rewrite N2Nat.inj_mul, pow_mult.
  apply pow_le. simpl. nra.
Qed.

Definition relation := (bound * poly)%type.
Definition is_true xs (r : relation) := obeys (fst r) (poly_at xs (snd r)).

Definition relation_number (rs : list relation) i := nth i rs (Null, []).

Lemma relation_number_true xs rs i : Forall (is_true xs) rs -> is_true xs (relation_number rs i).
Proof. intros H. revert i. unfold relation_number. induction H; intros [|i]; simpl; now auto. Qed.

(** The best that the relations about a positive multiple of a variable say of it. *)
Fixpoint of_variable v (rs : list relation) :=
  match rs with
  | [] => Unsure
  | (b, [(m, c)]) :: rs =>
    match of_number c, same [(m, 1%Q)] (unknown v) with
    | Above, true => match of_variable v rs, b with Above, _ => Above | other, Unsure => other | _, _ => b end
    | _, _ => of_variable v rs
    end
  | _ :: rs => of_variable v rs
  end.

Lemma of_variable_correct xs v rs : Forall (is_true xs) rs -> obeys (of_variable v rs) (nth v xs 0).
Proof.
  induction 1 as [|[b [|[m c] [|]]] rs H _ IH]; try easy. cbn [of_variable].
  assert (Positive := of_number_correct c). destruct (of_number c); try easy. destruct (same _ _) eqn:E; [|easy].
  apply same_at with (xs := xs) in E. rewrite unknown_at in E. cbn [poly_at] in E. rewrite Q2R_whole in E.
  unfold is_true in H. destruct (of_variable v rs), b; simpl in *; try easy; nra.
Qed.

Fixpoint of_monomial (variables : list bound) (m : monomial) :=
  match m with [] => Above | e :: m => of_product (of_power (hd Unsure variables) e) (of_monomial (tl variables) m) end.

Lemma of_monomial_correct m : forall variables xs,
  (forall v, obeys (nth v variables Unsure) (nth v xs 0)) -> obeys (of_monomial variables m) (monomial_at xs m).
Proof.
  induction m as [|e m IH]; intros variables xs H; [simpl; lra|]. apply of_product_correct.
  - apply of_power_correct. rewrite nth_hd. specialize (H O). now destruct variables.
  - apply IH. intros v. rewrite nth_tl. specialize (H (S v)). now destruct variables, v.
Qed.

Definition width (p : poly) := fold_right (fun t => Nat.max (length (fst t))) O p.

(** The sign that a polynomial has term by term. *)
Definition plainly rs (p : poly) :=
  let variables := map (fun v => of_variable v rs) (seq 0 (width p)) in
  fold_right (fun '(m, c) => of_sum (of_product (of_number c) (of_monomial variables m))) Null p.

Lemma plainly_correct xs rs p : Forall (is_true xs) rs -> obeys (plainly rs p) (poly_at xs p).
Proof.
  intros H. unfold plainly. generalize (width p). intros count.
  induction p as [|[m c] p IH]; [easy|].
  apply of_sum_correct, IH. apply of_product_correct, of_monomial_correct; [apply of_number_correct|].
  intros v. destruct (Nat.lt_ge_cases v count).
  - rewrite (nth_indep _ _ (of_variable 0 rs)), (map_nth (fun v => of_variable v rs)), seq_nth
      by now rewrite ?map_length, ?seq_length. now apply of_variable_correct.
  - now rewrite nth_overflow by now rewrite map_length, seq_length.
Qed.

Definition multiply (r s : relation) : relation := (of_product (fst r) (fst s), times (snd r) (snd s)).

Lemma multiply_true xs r s : is_true xs r -> is_true xs s -> is_true xs (multiply r s).
Proof. unfold is_true, multiply. cbn [fst snd]. rewrite times_at. apply of_product_correct. Qed.

(** A weight, times perhaps a square, times some relations. *)
Record product := Product { weight : poly; base : option poly; factors : list nat }.

Definition product_of rs p :=
  let first := (plainly rs (weight p), weight p) in
  let squared := match base p with Some b => multiply first (NotBelow, times b b) | None => first end in
  fold_right (fun i => multiply (relation_number rs i)) squared (factors p).

Definition sum_of rs products : relation :=
  fold_right (fun p total => let r := product_of rs p in (of_sum (fst r) (fst total), plus (snd r) (snd total))) (Null, []) products.

Lemma sum_of_true xs rs products : Forall (is_true xs) rs -> is_true xs (sum_of rs products).
Proof.
  intros H. induction products as [|p products IH]; [easy|]. unfold is_true. cbn [sum_of fold_right fst snd].
  rewrite plus_at. apply of_sum_correct, IH. unfold product_of.
  induction (factors p); [|apply multiply_true; auto using relation_number_true].
  destruct (base p); [apply multiply_true|]; try now apply plainly_correct.
  unfold is_true. cbn [fst snd obeys]. rewrite times_at. nra.
Qed.

Definition is_absurd rs (r : relation) := match of_sum (fst r) (plainly rs (opposite (snd r))) with Above => true | _ => false end.

Lemma is_absurd_correct xs rs r : Forall (is_true xs) rs -> is_true xs r -> is_absurd rs r = true -> False.
Proof.
  intros All H. assert (Sum := of_sum_correct _ _ _ _ H (plainly_correct _ _ (opposite (snd r)) All)).
  rewrite opposite_at in Sum. unfold is_absurd. destruct (of_sum _ _); try easy. simpl in Sum. lra.
Qed.

(** Whether a relation says that a polynomial is positive or, if that is not asked, at least not negative. *)
Definition states (strictly : bool) p (rs : list relation) :=
  existsb (fun r => match fst r, strictly with Above, _ | NotBelow, false | Null, false => same (snd r) p | _, _ => false end) rs.

Lemma states_correct xs rs strictly p :
  Forall (is_true xs) rs -> states strictly p rs = true -> if strictly then 0 < poly_at xs p else 0 <= poly_at xs p.
Proof.
  intros All ([b q] & Among & H)%existsb_exists. apply (proj1 (Forall_forall _ _) All) in Among. unfold is_true in Among.
  destruct b, strictly; try easy; rewrite <- (same_at _ _ H); simpl in Among |- *; lra.
Qed.
