(** [atanc_sqrt] and its derivatives.

    For x > -1, [atanc k x] is the integral of t^(2k) / (1 + x * t^2)^(k + 1) from 0 to 1.
    The derivative of order k of [atanc_sqrt] is (-1)^k * k! times that. *)

From Coq Require Import Reals Lra ClassicalDedekindReals.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
From Tricover.checker Require Import Vocabulary.
Local Open Scope R_scope.

Definition integrand k x t := (t * t * / (1 + x * (t * t))) ^ k * / (1 + x * (t * t)).
Definition integral k x : R := RInt (integrand k x) 0 1.

Definition atanc k := match k with O => atanc_sqrt | _ => integral k end.

Lemma divisor_positive x t : -1 < x -> 0 <= t <= 1 -> 0 < 1 + x * (t * t).
Proof. intros Domain Unit. assert (0 <= t * t <= 1) by nra. destruct (Rle_dec 0 x); nra. Qed.

Lemma in_unit t : Rmin 0 1 <= t <= Rmax 0 1 -> 0 <= t <= 1.
Proof. now rewrite Rmin_left, Rmax_right by lra. Qed.

Lemma integrand_continuous k x t : -1 < x -> 0 <= t <= 1 -> continuous (integrand k x) t.
Proof.
  intros Domain Unit%(divisor_positive _ _ Domain). apply @ex_derive_continuous. unfold integrand. auto_derive. lra.
Qed.

Lemma integral_exists k x : -1 < x -> is_RInt (integrand k x) 0 1 (integral k x).
Proof.
  intros Domain. apply @RInt_correct, @ex_RInt_continuous. intros t Unit%in_unit. now apply integrand_continuous.
Qed.

Lemma by_primitive (F f : R -> R) (v : R) :
  is_RInt f 0 1 v -> (forall t, 0 <= t <= 1 -> is_derive F t (f t) /\ continuous f t) -> v = F 1 - F 0.
Proof.
  intros Integral H. rewrite <- (is_RInt_unique _ _ _ _ Integral).
  apply is_RInt_unique, (is_RInt_derive F f); now intros t Unit%in_unit%H.
Qed.

(** * Closed forms *)

Lemma integral_zero_by (F : R -> R) x : -1 < x ->
  (forall t, 0 <= t <= 1 -> 0 < 1 + x * (t * t) -> is_derive F t (/ (1 + x * (t * t)))) -> integral 0 x = F 1 - F 0.
Proof.
  intros Domain H. apply (by_primitive _ _ _ (integral_exists 0 x Domain)). intros t Unit.
  split; [|now apply integrand_continuous]. unfold integrand. rewrite Rmult_1_l. auto using divisor_positive.
Qed.

Lemma atanc_sqrt_positive x : 0 < x -> atanc_sqrt x = atan (sqrt x) * / sqrt x.
Proof. unfold atanc_sqrt, ite. now destruct (sig_not_dec (0 < x)). Qed.

Lemma atanc_sqrt_negative x : x < 0 -> atanc_sqrt x = ln ((1 + sqrt (- x)) * / (1 - sqrt (- x))) * / 2 * / sqrt (- x).
Proof.
  intros H. unfold atanc_sqrt, ite. destruct (sig_not_dec (0 < x)) as [Positive|_]; [destruct Positive; lra|].
  now destruct (sig_not_dec (x < 0)).
Qed.

Lemma atanc_sqrt_zero : atanc_sqrt 0 = 1.
Proof. unfold atanc_sqrt, ite. destruct (sig_not_dec (0 < 0)) as [[]|]; lra. Qed.

Lemma atanc_integral k x : -1 < x -> atanc k x = integral k x.
Proof.
  intros Domain. destruct k; [simpl|easy]. destruct (Rtotal_order x 0) as [Negative|[->|Positive]].
  - rewrite atanc_sqrt_negative by easy. assert (Root : 0 < sqrt (- x)) by (apply sqrt_lt_R0; lra).
    assert (Square : x = - (sqrt (- x) * sqrt (- x))) by (rewrite sqrt_sqrt; lra). set (s := sqrt _) in *.
    assert (Small : s < 1) by nra.
    rewrite (integral_zero_by (fun t => ln ((1 + s * t) * / (1 - s * t)) * / 2 * / s)); [|easy|].
    + rewrite Rmult_0_r, Rmult_1_r, Rplus_0_r, Rminus_0_r, Rinv_r, ln_1; lra.
    + intros t Unit Divisor. assert (0 <= s * t < 1) by nra. auto_derive.
      * repeat split; [lra|]. apply Rdiv_lt_0_compat; lra.
      * rewrite Square in *. field. lra.
  - rewrite atanc_sqrt_zero, (integral_zero_by (fun t => t)); [ring|easy|]. intros t _ _. auto_derive; [easy|field].
  - rewrite atanc_sqrt_positive by easy. assert (Root := sqrt_lt_R0 _ Positive).
    assert (Square : x = sqrt x * sqrt x) by (rewrite sqrt_sqrt; lra). set (s := sqrt _) in *.
    rewrite (integral_zero_by (fun t => atan (s * t) * / s)); [|easy|].
    + rewrite Rmult_0_r, Rmult_1_r, atan_0. ring.
    + intros t _ Divisor. auto_derive; [easy|]. rewrite Square in *. field. lra.
Qed.

(** By the derivative of t times the integrand. *)
Theorem atanc_recurrence k x : -1 < x ->
  (2 * INR k + 1) * atanc k x - 2 * (INR k + 1) * x * atanc (S k) x = (/ (1 + x)) ^ S k.
Proof.
  intros Domain. rewrite !atanc_integral by easy.
  rewrite (by_primitive (fun t => t * integrand k x t)
    (fun t => (2 * INR k + 1) * integrand k x t - 2 * (INR k + 1) * x * integrand (S k) x t) (_ - _)).
  - unfold integrand. rewrite !Rmult_1_r, !Rmult_1_l. simpl. ring.
  - apply @is_RInt_minus; apply @is_RInt_scal; now apply integral_exists.
  - intros t Divisor%(divisor_positive _ _ Domain). unfold integrand. split.
    + auto_derive; [lra|]. destruct k; cbn [pred pow INR]; field; lra.
    + apply @ex_derive_continuous. auto_derive. lra.
Qed.

(** * Bounds *)

Lemma integral_le k x (f : R -> R) v : -1 < x -> is_RInt f 0 1 v ->
  (forall t, 0 <= t <= 1 -> integrand k x t <= f t) -> atanc k x <= v.
Proof.
  intros Domain Integral H. rewrite atanc_integral by easy.
  apply (is_RInt_le _ _ 0 1 _ _ Rle_0_1 (integral_exists k x Domain) Integral). intros t Unit. apply H. lra.
Qed.

(** The integrand rises with t^2 / (1 + x * t^2) and with 1 / (1 + x * t^2). *)
Lemma integrand_le k x t a b : -1 < x -> 0 <= t <= 1 ->
  t * t * / (1 + x * (t * t)) <= a -> / (1 + x * (t * t)) <= b -> 0 <= integrand k x t <= a ^ k * b.
Proof.
  intros Domain Inverse%(divisor_positive _ _ Domain)%Rinv_0_lt_compat A B.
  assert (Base : 0 <= t * t * / (1 + x * (t * t))) by (apply Rmult_le_pos; nra).
  generalize (pow_le _ k Base), (pow_incr _ _ k (conj Base A)). unfold integrand. nra.
Qed.

Theorem atanc_falls k x y : -1 < x <= y -> atanc k y <= atanc k x.
Proof.
  intros [Domain Less]. rewrite (atanc_integral k x) by easy.
  apply (integral_le k y (integrand k x)); [lra|now apply integral_exists|]. intros t Unit.
  assert (Inverse : / (1 + y * (t * t)) <= / (1 + x * (t * t))).
  { apply Rinv_le_contravar; [now apply divisor_positive|nra]. }
  apply integrand_le; try easy; [lra|nra].
Qed.

Theorem atanc_nonnegative k x : -1 < x -> 0 <= atanc k x.
Proof.
  intros Domain. rewrite atanc_integral by easy. apply (is_RInt_ge_0 _ 0 1 _ Rle_0_1 (integral_exists k x Domain)).
  intros t Unit. eapply integrand_le; try apply Rle_refl; lra.
Qed.

Theorem atanc_small k x : - / 2 <= x -> atanc k x <= 2 * (/ (1 + x)) ^ k.
Proof.
  intros Near. assert (Domain : -1 < x) by lra.
  eapply Rle_trans; [apply (integral_le k x _ _ Domain (is_RInt_const 0 1 ((/ (1 + x)) ^ k * 2)))|].
  - intros t Unit. assert (Divisor := divisor_positive _ _ Domain Unit). assert (0 <= t * t <= 1) by nra.
    apply integrand_le; try easy.
    + apply <- Rle_div_l; [|easy]. rewrite (Rmult_comm (/ _)). apply -> Rle_div_r; lra.
    + rewrite <- (Rinv_inv 2). apply Rinv_le_contravar; nra.
  - unfold scal. simpl. unfold mult. simpl. lra.
Qed.

(** * The derivative, under the integral sign *)

Lemma integrand_derivative k x t : 1 + x * (t * t) <> 0 ->
  is_derive (fun x => integrand k x t) x (- (INR k + 1) * integrand (S k) x t).
Proof. intros Divisor. unfold integrand. auto_derive; [easy|]. destruct k; cbn [pred pow INR]; now field. Qed.

Local Ltac continuous_2d :=
  repeat first [ apply continuity_2d_pt_const | apply continuity_2d_pt_id1 | apply continuity_2d_pt_id2 | assumption
               | apply continuity_2d_pt_mult | apply continuity_2d_pt_plus | apply continuity_2d_pt_inv ].

Lemma slope_continuous k x t : 1 + x * (t * t) <> 0 ->
  continuity_2d_pt (fun x t => Derive (fun x => integrand k x t) x) x t.
Proof.
  intros Divisor. apply (continuity_2d_pt_ext_loc (fun x t => - (INR k + 1) * integrand (S k) x t)).
  - destruct (continuity_2d_pt_neq_0 (fun x t => 1 + x * (t * t)) x t) as [d Nearby]; [continuous_2d|easy|].
    exists d. intros u v U V. symmetry. now apply is_derive_unique, integrand_derivative, Nearby.
  - assert (Power : forall n, continuity_2d_pt (fun x t => (t * t * / (1 + x * (t * t))) ^ n) x t).
    { induction n; cbn [pow]; continuous_2d. }
    specialize (Power (S k)). unfold integrand. continuous_2d.
Qed.

Theorem atanc_derivative k x : -1 < x -> is_derive (atanc k) x (- (INR k + 1) * atanc (S k) x).
Proof.
  intros Domain. assert (Nearby : locally x (fun y => -1 < y)) by now apply open_gt.
  assert (Divisor : forall y t, -1 < y -> Rmin 0 1 <= t <= Rmax 0 1 -> 1 + y * (t * t) <> 0).
  { intros y t Hy Unit%in_unit%(divisor_positive _ _ Hy). lra. }
  apply (is_derive_ext_loc (integral k)).
  { revert Nearby. apply filter_imp. intros y Hy. now rewrite atanc_integral. }
  replace (_ * _) with (RInt (fun t => Derive (fun x => integrand k x t) x) 0 1).
  - apply (is_derive_RInt_param (integrand k)); [|auto using slope_continuous|]; revert Nearby; apply filter_imp.
    + intros y Hy t Unit. eexists. apply integrand_derivative. auto.
    + intros y Hy. eexists. now apply integral_exists.
  - apply is_RInt_unique, (is_RInt_ext (fun t => - (INR k + 1) * integrand (S k) x t)).
    + intros t Unit. symmetry. apply is_derive_unique, integrand_derivative, Divisor; lra.
    + now apply @is_RInt_scal, integral_exists.
Qed.
