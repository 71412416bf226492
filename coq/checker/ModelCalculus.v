(** The remainders of Taylor's polynomial and of the arctangent's series, and the arctangent of a sum. *)

From Coq Require Import Arith Reals Lra List.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
Import ListNotations.
Local Open Scope R_scope.

Lemma rises (f f' : R -> R) : (forall s, 0 <= s <= 1 -> is_derive f s (f' s) /\ 0 <= f' s) -> f 0 <= f 1.
Proof.
  intros H. destruct (MVT_cor2 f f' 0 1) as (c & E & Inside); [lra| |].
  - intros c Hc. now apply is_derive_Reals, H.
  - destruct (H c); lra.
Qed.

(** If |f'(s)| <= M * s^n, then |f(1) - f(0)| <= M / (n + 1), since M * s^(n + 1) / (n + 1) +- f(s) rises. *)
Lemma growth (f f' : R -> R) M n :
  (forall s, 0 <= s <= 1 -> is_derive f s (f' s) /\ Rabs (f' s) <= M * s ^ n) -> Rabs (f 1 - f 0) <= M / INR (S n).
Proof.
  intros H. set (g sign s := M / INR (S n) * s ^ S n + sign * f s).
  assert (Rises : forall sign, -1 <= sign <= 1 -> g sign 0 <= g sign 1).
  { intros sign Unit. apply (rises _ (fun s => M / INR (S n) * (INR (S n) * 1 * s ^ n) + sign * f' s)).
    intros s [Derive Bound%Rabs_le_between]%H. split.
    - apply @is_derive_plus; apply is_derive_scal; [|easy]. apply (is_derive_pow (fun s => s)), @is_derive_id.
    - replace (_ * (_ * s ^ n)) with (M * s ^ n) by (field; now apply not_0_INR). nra. }
  generalize (Rises 1), (Rises (-1)). unfold g. rewrite pow1. cbn [pow]. intros. apply Rabs_le. lra.
Qed.

(** * Polynomials in one variable *)

Fixpoint horner cs h := match cs with [] => 0 | c :: cs => c + h * horner cs h end.

(** The first [n] terms of the power series with coefficients [c]. *)
Definition partial_sum (c : nat -> R) n h := horner (map c (seq 0 n)) h.

Lemma horner_app cs c h : horner (cs ++ [c]) h = horner cs h + c * h ^ length cs.
Proof. induction cs as [|d cs IH]; simpl; rewrite ?IH; ring. Qed.

Lemma partial_sum_next c n h : partial_sum c (S n) h = partial_sum c n h + c n * h ^ n.
Proof. unfold partial_sum. rewrite seq_S, map_app. simpl map. now rewrite horner_app, map_length, seq_length. Qed.

Lemma is_derive_value (f : R -> R) s (l l' : R) : is_derive f s l -> l = l' -> is_derive f s l'.
Proof. now intros H <-. Qed.

(** * Taylor's polynomial *)

Definition taylor (d : nat -> R) := partial_sum (fun k => d k / INR (fact k)).

(** Taylor's polynomial about c + s * h, at c + h, changes with s only through its last term. *)
Lemma taylor_slides (f : nat -> R -> R) c h s n :
  (forall k, (k <= n)%nat -> is_derive (f k) (c + s * h) (f (S k) (c + s * h))) ->
  is_derive (fun s => taylor (fun k => f k (c + s * h)) (S n) ((1 - s) * h)) s
    (f (S n) (c + s * h) / INR (fact n) * (1 - s) ^ n * h ^ S n).
Proof.
  intros H. assert (Along : forall k, (k <= n)%nat -> is_derive (fun s => f k (c + s * h)) s (h * f (S k) (c + s * h))).
  { intros k Hk. apply (is_derive_comp (f k) (fun s => c + s * h)); [auto|auto_derive; [easy|ring]]. }
  clear H. unfold taylor. induction n as [|n IH].
  { apply (is_derive_ext (fun s => f O (c + s * h))); [intros u; unfold partial_sum; simpl; field|].
    apply (is_derive_value _ _ _ _ (Along O (le_n O))). simpl. field. }
  eapply is_derive_ext; [intros u; symmetry; apply partial_sum_next|]. eapply is_derive_value.
  - apply @is_derive_plus; [apply IH; auto|].
    apply (Derive.is_derive_mult (fun s => f (S n) (c + s * h) / _) (fun s => ((1 - s) * h) ^ S n)).
    + apply (Derive.is_derive_mult (fun s => f (S n) (c + s * h)) (fun _ => _)); [auto|apply @is_derive_const].
    + apply (is_derive_pow (fun s => (1 - s) * h)). now auto_derive.
  - rewrite fact_simpl, mult_INR, !Rpow_mult_distr. unfold plus, zero. cbn -[INR fact]. field.
    split; [apply INR_fact_neq_0|now apply not_0_INR].
Qed.

(** Lagrange's remainder, by Rolle's theorem. [f k] is the derivative of order k. *)
Theorem lagrange (f : nat -> R -> R) c h n :
  (forall s k, 0 <= s <= 1 -> (k < n)%nat -> is_derive (f k) (c + s * h) (f (S k) (c + s * h))) ->
  exists s, 0 <= s <= 1 /\ f O (c + h) = taylor (fun k => f k c) n h + f n (c + s * h) / INR (fact n) * h ^ n.
Proof.
  intros Derive. destruct n as [|n].
  { exists 1. rewrite Rmult_1_l. unfold taylor, partial_sum. simpl. lra. }
  set (rest := f O (c + h) - taylor (fun k => f k c) (S n) h).
  destruct (MVT_cor2 (fun s => taylor (fun k => f k (c + s * h)) (S n) ((1 - s) * h) + rest * (1 - s) ^ S n)
    (fun s => f (S n) (c + s * h) / INR (fact n) * (1 - s) ^ n * h ^ S n + rest * (INR (S n) * -1 * (1 - s) ^ n))
    0 1 Rlt_0_1) as (s & E & Inside).
  { intros s Unit. apply is_derive_Reals, @is_derive_plus; [apply taylor_slides; auto with arith|].
    apply is_derive_scal, (is_derive_pow (fun s => 1 - s)). auto_derive; [easy|ring]. }
  exists s. split; [lra|]. assert (Power : 0 < (1 - s) ^ n) by (apply pow_lt; lra).
  replace (1 - 1) with 0 in E by ring. rewrite Rminus_0_r, !Rmult_0_l, !Rmult_1_l, Rplus_0_r, pow1 in E.
  replace (taylor _ _ 0) with (f O (c + h)) in E by (unfold taylor, partial_sum; simpl; field).
  assert (Rest : rest * INR (S n) = f (S n) (c + s * h) / INR (fact n) * h ^ S n).
  { apply (Rmult_eq_reg_r ((1 - s) ^ n)); [|lra]. cbn [pow] in *. unfold rest in *. lra. }
  replace (_ / _ * _) with (rest * INR (S n) / INR (S n)); [unfold rest; field; now apply not_0_INR|].
  rewrite Rest, fact_simpl, mult_INR. field. split; [apply INR_fact_neq_0|now apply not_0_INR].
Qed.

Corollary taylor_remainder (f : nat -> R -> R) c h M n :
  (forall s k, 0 <= s <= 1 -> (k < n)%nat -> is_derive (f k) (c + s * h) (f (S k) (c + s * h))) ->
  (forall s, 0 <= s <= 1 -> Rabs (f n (c + s * h)) <= M) ->
  Rabs (f O (c + h) - taylor (fun k => f k c) n h) <= M * Rabs h ^ n / INR (fact n).
Proof.
  intros (s & Unit & ->)%lagrange Bound. specialize (Bound s Unit).
  replace (_ - _) with (f n (c + s * h) * h ^ n * / INR (fact n)) by (unfold Rdiv; ring).
  assert (Factor := Rinv_0_lt_compat _ (INR_fact_lt_0 n)). assert (Power := pow_le _ n (Rabs_pos h)).
  rewrite !Rabs_mult, <- RPow_abs, (Rabs_pos_eq (/ _)) by lra. apply Rmult_le_compat_r; nra.
Qed.

(** * The arctangent *)

Definition atan_coefficient k := (-1) ^ k / INR (S (2 * k)).

(** u - u^3/3 + u^5/5 - ..., with [n] terms. *)
Definition atan_series n u := partial_sum atan_coefficient n (u * u) * u.

Lemma atan_error_derivative n u :
  is_derive (fun u => atan u - atan_series n u) u ((-1) ^ n * u ^ (2 * n) / (1 + u * u)).
Proof.
  induction n as [|n IH]; [unfold atan_series, partial_sum; simpl; auto_derive; [easy|field; nra]|].
  apply (is_derive_ext (fun u => atan u - atan_series n u - atan_coefficient n * u ^ S (2 * n))).
  { intros s. unfold atan_series. rewrite partial_sum_next. cbn [pow]. rewrite pow_sqr. simpl. ring. }
  eapply is_derive_value.
  - apply @is_derive_minus; [exact IH|]. apply is_derive_scal, (is_derive_pow (fun s => s)), @is_derive_id.
  - unfold minus, plus, opp, one, atan_coefficient. cbn -[INR Nat.mul]. rewrite !pow_sqr. cbn [pow]. field.
    split; [nra|now apply not_0_INR].
Qed.

(** For every u, the remainder is at most the next term. *)
Theorem atan_remainder n u : Rabs (atan u - atan_series n u) <= Rabs u ^ S (2 * n) / INR (S (2 * n)).
Proof.
  set (error s := atan (s * u) - atan_series n (s * u)).
  replace (atan u - _) with (error 1 - error 0).
  2: { unfold error, atan_series. rewrite Rmult_1_l, !Rmult_0_l, atan_0. ring. }
  apply (growth _ (fun s => u * ((-1) ^ n * (s * u) ^ (2 * n) / (1 + s * u * (s * u))))). intros s Hs. split.
  - apply (is_derive_comp (fun u => atan u - atan_series n u) (fun s => s * u)); [apply atan_error_derivative|].
    auto_derive; [easy|ring].
  - assert (Divisor : 1 <= 1 + s * u * (s * u)) by (generalize (s * u); intros; nra).
    rewrite Rabs_mult, Rabs_div, Rabs_mult, pow_1_abs, <- RPow_abs, Rabs_mult, Rpow_mult_distr by lra.
    rewrite (Rabs_pos_eq s), (Rabs_pos_eq (1 + _)) by lra. rewrite <- tech_pow_Rmult, (Rmult_assoc (Rabs u)).
    apply Rmult_le_compat_l; [apply Rabs_pos|]. apply Rle_div_l; [lra|].
    assert (0 <= Rabs u ^ (2 * n) * s ^ (2 * n)) by (apply Rmult_le_pos; apply pow_le; [apply Rabs_pos|easy]). nra.
Qed.

(** The difference of the two angles has a positive cosine, so it is the arctangent of its tangent. *)
Theorem atan_turned x k : 0 < 1 + k * x -> atan x = atan k + atan ((x - k) / (1 + k * x)).
Proof.
  intros Near. assert (Bx := atan_bound x). assert (Bk := atan_bound k).
  assert (Cx : 0 < cos (atan x)) by (apply cos_gt_0; lra). assert (Ck : 0 < cos (atan k)) by (apply cos_gt_0; lra).
  assert (Sine : forall y, 0 < cos (atan y) -> sin (atan y) = y * cos (atan y)).
  { intros y Cy. rewrite <- (tan_atan y) at 2. unfold tan. field. lra. }
  set (d := atan x - atan k).
  assert (Cos : cos d = cos (atan x) * cos (atan k) * (1 + k * x)).
  { unfold d. rewrite cos_minus, !Sine by easy. ring. }
  assert (Cd : 0 < cos d) by (rewrite Cos; auto using Rmult_lt_0_compat).
  replace ((x - k) / _) with (tan d).
  2: { unfold tan. rewrite Cos. unfold d. rewrite sin_minus, !Sine by easy. field. lra. }
  rewrite atan_tan; [unfold d; ring|]. split; apply Rnot_le_lt; intros Far.
  - rewrite <- cos_neg in Cd. enough (cos (- d) <= 0) by lra. apply cos_le_0; unfold d in *; lra.
  - enough (cos d <= 0) by lra. apply cos_le_0; unfold d in *; lra.
Qed.
