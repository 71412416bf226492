(** Models of a quotient, a square root and an absolute value.

    Each guesses a polynomial, of which nothing is proved, and then bounds its error. *)

From Coq Require Import Floats Reals Lra List.
From Interval Require Import Xreal Interval.
From Tricover.checker Require Import Term Enclosure ModelFloat ModelForm Model ModelRange.
Import ListNotations.
Local Open Scope R_scope.

(** * Power series *)

(** The sum of the products of the forms that have the same place in two lists. *)
Fixpoint convolve order (p q : list form) :=
  match p, q with
  | a :: p, b :: q => form_add (form_mul order a b) (convolve order p q)
  | _, _ => Empty
  end.

(** Finds [count] more forms of a series. [known] has those found so far, the last one first.
    The next is [factor] times what that form of [target] exceeds the [product] of those by. *)
Fixpoint solve count (factor : float) (product : list form -> form) target known :=
  match count with
  | O => rev_append known []
  | S count =>
    let next := form_scale factor (form_add (hd Empty target) (form_scale (-1) (product known))) in
    solve count factor product (tl target) (next :: known)
  end.

Definition quotient_series order a b :=
  let count := match forms b with [_] => length (forms a) | _ => S order end in
  solve count (1 / centre b) (convolve order (tl (forms b))) (forms a) [].

Definition root_series order a :=
  let root := PrimFloat.sqrt (centre a) in
  let square known := convolve order (tl (rev_append known [])) known in
  solve order (0.5 / root) square (tl (forms a)) [Coefficient root].

(** * Errors from residuals *)

(** The polynomial of [guess], if its error times a member of [divisor] is at most [residual]. *)
Definition corrected guess residual divisor :=
  with_radius guess (magnitude residual *^ height (/ divisor)%enclosure).

Lemma corrected_divisor guess residual divisor d :
  member d divisor -> usable (corrected guess residual divisor) = true -> d <> 0.
Proof.
  intros H (_ & F%height_real & _)%above_finite%mul_rounds. now apply (enclose_unary_correct Inv _ _ H).
Qed.

Lemma corrected_fits t p residual divisor r e d :
  fits t residual e -> member d divisor -> (d <> 0 -> Rabs ((r - polynomial_value t p) * d) <= Rabs e) ->
  fits t (corrected (measure p 0) residual divisor) r.
Proof.
  intros Residual%caps_magnitude Divisor Error. split; [easy|]. intros F.
  assert (Nonzero := corrected_divisor _ _ _ _ Divisor F). revert F.
  apply (caps_weaken _ _ _ (caps_mul _ _ _ _ Residual (caps_height _ _ (member_inv _ _ Divisor)))).
  cbn [forms corrected with_radius measure].
  replace (r - _) with ((r - polynomial_value t p) * d * / d) by now field.
  rewrite !(Rabs_mult _ (/ d)). apply Rmult_le_compat_r; auto using Rabs_pos.
Qed.

(** * The quotient: (a / b - S) * b = a - S * b *)

Definition quotient order a b :=
  let s := measure (quotient_series order a b) 0 in
  corrected s (products order [(minus_one, a); (s, b)]) (range b).

Lemma quotient_divisor t order a b s : fits t b s -> usable (quotient order a b) = true -> s <> 0.
Proof. intros H%range_correct. now apply corrected_divisor. Qed.

Theorem quotient_fits t order a b r s : fits t a r -> fits t b s -> fits t (quotient order a b) (r / s).
Proof.
  intros Ha Hb. eapply corrected_fits; [now fit_products|eauto with member|].
  intros Nonzero. rewrite <- Rabs_Ropp. right. f_equal. now field.
Qed.

(** * The root, away from 0: (sqrt a - S) * (sqrt a + S) = max a 0 - S * S *)

Local Notation root_of := (enclose_unary Sqrt).

Lemma member_root r i : member r i -> member (sqrt r) (root_of i).
Proof. apply (member_unary Sqrt). Qed.

Local Hint Resolve member_root member_zero : member.

Definition smooth_root order a :=
  let s := measure (root_series order a) 0 in
  corrected s (products order [(minus_one, a); (s, s)]) (root_of (range a) + range s)%enclosure.

Lemma smooth_root_fits t order a r : fits t a r -> fits t (smooth_root order a) (sqrt r).
Proof.
  intros Ha. assert (Series := polynomial_fits t (root_series order a)).
  eapply corrected_fits; [now fit_products|eauto with member|].
  intros _. set (s := summed _ _). destruct (Rle_dec 0 r) as [Square%sqrt_sqrt|Negative].
  - rewrite <- Rabs_Ropp. right. f_equal. lra.
  - rewrite sqrt_neg_0 by lra. split_Rabs; nra.
Qed.

(** * The root, near 0: a line of slope k >= 0

    With s = sqrt x, what is left is - k * x for x <= 0, and else the parabola s - k * s * s.
    That is above its chord between the roots of the ends, and below its tangent at any q. *)

Definition above_chord k low high s := (k * low * high + (whole 1 - k * (low + high)) * s)%enclosure.

Definition below_tangent k q s x :=
  let tangent := (k * q * q + (whole 1 - whole 2 * k * q) * s)%enclosure in
  enclose_binary Max tangent (k * (I.zero - enclose_binary Min x I.zero))%enclosure.

Lemma chord_bound k low high x : 0 <= k -> low <= sqrt x <= high ->
  k * low * high + (1 - k * (low + high)) * sqrt x <= sqrt x - k * x.
Proof.
  intros Slope Between. assert (Square : x <= sqrt x * sqrt x).
  { destruct (Rle_dec 0 x); [rewrite sqrt_sqrt; lra|nra]. }
  assert (0 <= k * ((sqrt x - low) * (high - sqrt x))) by (repeat apply Rmult_le_pos; lra). nra.
Qed.

Lemma tangent_bound k q x : 0 <= k ->
  sqrt x - k * x <= Rmax (k * q * q + (1 - 2 * k * q) * sqrt x) (k * (0 - Rmin x 0)).
Proof.
  intros Slope. apply Rmax_Rle. destruct (Rle_dec 0 x) as [Square%sqrt_sqrt|Negative]; [left|right].
  - assert (0 <= k * (sqrt x - q) ^ 2) by auto using Rmult_le_pos, pow2_ge_0. nra.
  - rewrite sqrt_neg_0, Rmin_left; lra.
Qed.

Definition root_guess x := if (x <? 0)%float then 0%float else PrimFloat.sqrt x.

Definition linear_root order a :=
  let (c, d) := (centre a, deviation a) in
  let k := abs ((root_guess (c + d) - root_guess (c - d)) / (2 * d)) in
  let q := lesser (0.5 / k) (root_guess (c + d)) in
  let roots := root_of (range a) in
  let (low, high) := (single c - single d, single c + single d)%enclosure in
  let lower := above_chord (single k) (root_of low) (root_of high) roots in
  let upper := below_tangent (single k) (single q) roots (range a) in
  if is_finite d then
    products order [(exactly k, a); (plus_one, around (I.meet (I.upper_extent lower) (I.lower_extent upper)))]
  else unknown.

Lemma linear_root_fits t order a r : fits t a r -> fits t (linear_root order a) (sqrt r).
Proof.
  intros Ha. unfold linear_root. destruct (is_finite _) eqn:F; [|apply unknown_fits].
  assert (Range := range_correct _ _ _ Ha). assert (Near := Raux.Rabs_le_inv _ _ (caps_deviation _ _ _ Ha F)).
  set (k := abs _). set (q := lesser _ _). assert (Slope : 0 <= real k) by (unfold k; rewrite real_abs; apply Rabs_pos).
  fit_products; [apply (around_fits _ _ (sqrt r - real k * r)), I.meet_correct|ring].
  - eapply I.upper_extent_correct; [|apply (chord_bound _ (sqrt (real (centre a) - real (deviation a)))
      (sqrt (real (centre a) + real (deviation a))) _ Slope); split; apply sqrt_le_1_alt; lra].
    apply member_add; auto 10 with member.
  - eapply I.lower_extent_correct; [|apply (tangent_bound _ (real q) _ Slope)].
    apply (member_binary Max); auto 10 with member. apply member_mul, member_sub, (member_binary Min); auto with member.
Qed.

(** The series is for a deviation below 0.9003 of the centre. *)
Definition root order a :=
  if (deviation a <? 0x1.ccf41f212d773p-1 * centre a)%float then smooth_root order a else linear_root order a.

Theorem root_fits t order a r : fits t a r -> fits t (root order a) (sqrt r).
Proof. unfold root. destruct (_ <? _)%float; [apply smooth_root_fits|apply linear_root_fits]. Qed.

(** * The absolute value *)

Definition clamp x :=
  if (is_finite x && (abs x <? 1)%float)%bool then x else if (x <? 0)%float then (-1)%float else 1%float.

Lemma clamp_unit x : -1 <= real (clamp x) <= 1.
Proof.
  unfold clamp. destruct (_ && _)%bool eqn:E.
  - apply andb_prop in E as [F%abs_finite Less]. generalize (ltb_real _ 1 F eq_refl).
    rewrite Less, real_abs, real_one. split_Rabs; lra.
  - destruct (x <? 0)%float; rewrite ?real_minus_one, ?real_one; lra.
Qed.

(** |x| - k * x is the greater of (1 - k) * x and (-1 - k) * x, and is not negative if |k| <= 1. *)
Definition absolute order a :=
  let k := clamp (centre a / deviation a) in
  let x := range a in
  let excess := enclose_binary Max ((single 1 - single k) * x)%enclosure ((single (-1) - single k) * x)%enclosure in
  products order [(exactly k, a); (plus_one, around (I.meet excess (I.upper_extent I.zero)))].

Theorem absolute_fits t order a r : fits t a r -> fits t (absolute order a) (Rabs r).
Proof.
  intros Ha. unfold absolute. assert (Unit := clamp_unit (centre a / deviation a)). set (k := clamp _) in *.
  assert (Excess : Rabs r - real k * r = Rmax ((real 1 - real k) * r) ((real (-1) - real k) * r)).
  { rewrite real_one, real_minus_one. unfold Rmax. destruct (Rle_dec _ _); split_Rabs; lra. }
  fit_products; [apply (around_fits _ _ (Rabs r - real k * r)), I.meet_correct|ring].
  - rewrite Excess. apply (member_binary Max); eauto with member.
  - apply (I.upper_extent_correct _ _ 0); [apply member_zero|]. split_Rabs; nra.
Qed.
