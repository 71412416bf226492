(** Polynomials as sorted lists of terms, with rational coefficients.

    Only their values matter for soundness. The order, and the lack of zeros, make equal polynomials equal lists. *)

From Coq Require Import Arith PArith NArith ZArith QArith Qreals Reals Lra List.
Import ListNotations.
Local Open Scope R_scope.

(** The exponents of the variables, without trailing zeros. *)
Definition monomial := list N.
Definition poly := list (monomial * Q).

(** The numbers that the variables stand for. Any further one is 0. *)
Definition numbers := list R.

Fixpoint monomial_at (xs : numbers) (m : monomial) :=
  match m with [] => 1 | e :: m => hd 0 xs ^ N.to_nat e * monomial_at (tl xs) m end.

Fixpoint poly_at xs (p : poly) := match p with [] => 0 | (m, c) :: p => Q2R c * monomial_at xs m + poly_at xs p end.

Definition push e (m : monomial) := match e, m with 0%N, [] => [] | _, _ => e :: m end.

Lemma push_at xs e m : monomial_at xs (push e m) = monomial_at xs (e :: m).
Proof. destruct e, m; simpl; lra. Qed.

Fixpoint order (m n : monomial) :=
  match m, n with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | e :: m, f :: n => match N.compare e f with Eq => order m n | other => other end
  end.

Lemma order_eq m : forall n, order m n = Eq -> m = n.
Proof. induction m as [|e m IH]; intros [|f n]; try easy. simpl. destruct (N.compare_spec e f); try easy. now intros ->%IH; subst. Qed.

Fixpoint merge (m n : monomial) :=
  match m, n with e :: m, f :: n => (e + f)%N :: merge m n | [], _ => n | _, [] => m end.

Lemma merge_at m : forall n xs, monomial_at xs (merge m n) = monomial_at xs m * monomial_at xs n.
Proof. induction m as [|e m IH]; intros [|f n] xs; simpl; rewrite ?IH, ?N2Nat.inj_add, ?pow_add; ring. Qed.

(** Integers, which most coefficients are, are spared the reduction. *)
Definition lowest (q : Q) := match Qden q with 1%positive => q | _ => Qred q end.

Lemma lowest_value q : Q2R (lowest q) = Q2R q.
Proof. unfold lowest. destruct (Qden q); auto using Qeq_eqR, Qred_correct. Qed.

Definition prepend m c (p : poly) := match Qnum c with Z0 => p | _ => (m, c) :: p end.

Lemma prepend_at xs m c p : poly_at xs (prepend m c p) = Q2R c * monomial_at xs m + poly_at xs p.
Proof. destruct c as [[] d]; try easy. unfold prepend, Q2R. simpl. ring. Qed.

Fixpoint plus (p : poly) : poly -> poly :=
  match p with
  | [] => fun q => q
  | (m, a) :: p' =>
    fix with_p q :=
      match q with
      | [] => p
      | (n, b) :: q' =>
        match order m n with
        | Lt => (m, a) :: plus p' q
        | Gt => (n, b) :: with_p q'
        | Eq => prepend m (lowest (a + b)) (plus p' q')
        end
      end
  end.

Lemma plus_at xs p : forall q, poly_at xs (plus p q) = poly_at xs p + poly_at xs q.
Proof.
  induction p as [|[m a] p IH]; [simpl; intros; ring|]. induction q as [|[n b] q IHq]; [simpl; ring|].
  cbn [plus] in *. destruct (order m n) eqn:E; [apply order_eq in E as <-|..]; cbn [poly_at] in *;
    rewrite ?prepend_at, ?lowest_value, ?Q2R_plus, ?IH, ?IHq; cbn [poly_at]; ring.
Qed.

Definition scale m a (q : poly) : poly := map (fun '(n, b) => (merge m n, lowest (a * b))) q.

Lemma scale_at xs m a q : poly_at xs (scale m a q) = Q2R a * monomial_at xs m * poly_at xs q.
Proof.
  unfold scale. induction q as [|[n b] q IH]; cbn [map poly_at]; rewrite ?IH, ?merge_at, ?lowest_value, ?Q2R_mult; ring.
Qed.

Fixpoint times_each (p q : poly) := match p with [] => [] | (m, a) :: p => plus (scale m a q) (times_each p q) end.
Definition times p q := if Nat.leb (length p) (length q) then times_each p q else times_each q p.

Lemma times_at xs p q : poly_at xs (times p q) = poly_at xs p * poly_at xs q.
Proof.
  assert (Each : forall p q, poly_at xs (times_each p q) = poly_at xs p * poly_at xs q).
  { intros p' q'. induction p' as [|[m a] p' IH]; cbn [times_each poly_at]; rewrite ?plus_at, ?scale_at, ?IH; ring. }
  unfold times. destruct (Nat.leb _ _); rewrite Each; ring.
Qed.

Definition fixed c := prepend [] (lowest c) [].
Definition opposite := scale [] (-1).
Definition minus p q := plus p (opposite q).
Fixpoint raised p n := match n with O => fixed 1 | S n => times p (raised p n) end.
Definition unknown v : poly := [(repeat 0%N v ++ [1%N], 1%Q)].

Lemma fixed_at xs c : poly_at xs (fixed c) = Q2R c.
Proof. unfold fixed. rewrite prepend_at, lowest_value. simpl. ring. Qed.

Lemma Q2R_whole n : Q2R (n # 1) = IZR n.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma opposite_at xs p : poly_at xs (opposite p) = - poly_at xs p.
Proof. unfold opposite. rewrite scale_at, Q2R_whole. simpl. ring. Qed.

Lemma minus_at xs p q : poly_at xs (minus p q) = poly_at xs p - poly_at xs q.
Proof. unfold minus. now rewrite plus_at, opposite_at. Qed.

Lemma raised_at xs p n : poly_at xs (raised p n) = poly_at xs p ^ n.
Proof. induction n as [|n IH]; cbn [raised pow]; now rewrite ?fixed_at, ?Q2R_whole, ?times_at, ?IH. Qed.

Lemma nth_tl v (xs : numbers) : nth v (tl xs) 0 = nth (S v) xs 0.
Proof. now destruct xs, v. Qed.

Lemma nth_hd (xs : numbers) : hd 0 xs = nth 0 xs 0.
Proof. now destruct xs. Qed.

Lemma unknown_at xs v : poly_at xs (unknown v) = nth v xs 0.
Proof.
  unfold unknown. cbn [poly_at]. rewrite Q2R_whole, Rmult_1_l, Rplus_0_r. revert xs.
  induction v as [|v IH]; intros xs; simpl; rewrite ?IH, ?nth_tl, ?nth_hd; simpl; ring.
Qed.

(** A new variable comes first, so that no polynomial can speak of it already. *)
Definition widen (p : poly) : poly := map (fun '(m, c) => (push 0 m, c)) p.

Lemma widen_at y xs p : poly_at (y :: xs) (widen p) = poly_at xs p.
Proof. unfold widen. induction p as [|[m c] p IH]; [easy|]. cbn [map poly_at]. rewrite IH, push_at. simpl. ring. Qed.

Fixpoint same (p q : poly) :=
  match p, q with
  | [], [] => true
  | (m, a) :: p, (n, b) :: q => match order m n with Eq => if Qeq_bool a b then same p q else false | _ => false end
  | _, _ => false
  end.

Lemma same_at p : forall q, same p q = true -> forall xs, poly_at xs p = poly_at xs q.
Proof.
  induction p as [|[m a] p IH]; intros [|[n b] q]; try easy. simpl. destruct (order m n) eqn:E; try easy.
  apply order_eq in E as <-. destruct (Qeq_bool a b) eqn:E; [|easy]. intros H xs.
  now rewrite (IH _ H), (Qeq_eqR _ _ (Qeq_bool_eq _ _ E)).
Qed.

(** * Substitution *)

Fixpoint lower v (m : monomial) : option monomial :=
  match v, m with
  | _, [] | O, 0%N :: _ => None
  | O, e :: m => Some (push (N.pred e) m)
  | S v, e :: m => option_map (push e) (lower v m)
  end.

Lemma lower_at v : forall m n xs, lower v m = Some n -> monomial_at xs m = nth v xs 0 * monomial_at xs n.
Proof.
  induction v as [|v IH]; intros [|e m] n xs; try easy; cbn [lower].
  - destruct e as [|e]; [easy|]. remember (N.pred _) as less. intros [= <-].
    rewrite push_at, <- (N.succ_pred (N.pos e)), <- Heqless by easy. cbn [monomial_at].
    rewrite N2Nat.inj_succ, nth_hd. simpl. ring.
  - destruct (lower v m) eqn:E; [|easy]. intros [= <-]. rewrite push_at. cbn [monomial_at]. rewrite (IH _ _ _ E), nth_tl. ring.
Qed.

(** The quotient and the remainder of a division by a variable. *)
Fixpoint divide v (p : poly) : poly * poly :=
  match p with
  | [] => ([], [])
  | (m, c) :: p => let (q, r) := divide v p in match lower v m with Some n => ((n, c) :: q, r) | None => (q, (m, c) :: r) end
  end.

Lemma divide_at xs v p : poly_at xs p = nth v xs 0 * poly_at xs (fst (divide v p)) + poly_at xs (snd (divide v p)).
Proof.
  induction p as [|[m c] p IH]; simpl; [ring|]. rewrite IH. destruct (divide v p), (lower v m) eqn:E; simpl;
    rewrite ?(lower_at _ _ _ _ E); ring.
Qed.

(** Horner's rule, for the powers up to a limit. *)
Fixpoint substitute limit v value (p : poly) :=
  match limit, p with
  | S limit, _ :: _ => let (q, r) := divide v p in plus (times value (substitute limit v value q)) r
  | _, _ => p
  end.

Lemma substitute_at xs v value limit :
  poly_at xs value = nth v xs 0 -> forall p, poly_at xs (substitute limit v value p) = poly_at xs p.
Proof.
  intros Same. induction limit as [|limit IH]; intros [|term p]; try easy. cbn [substitute].
  rewrite (divide_at xs v (term :: p)). destruct (divide _ _). now rewrite plus_at, times_at, IH, Same.
Qed.
