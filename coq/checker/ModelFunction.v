(** Models of the arctangent of a quotient, and of any other function. *)

From Coq Require Import Arith PArith ZArith QArith Reals Lra Lia Floats List.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
From Interval Require Import Xreal Interval.
From Tricover.checker Require Import Term Enclosure Derivative.
From Tricover.checker Require Import ModelFloat ModelForm Model ModelRange ModelAlgebraic ModelCalculus.
Import ListNotations.
Local Open Scope R_scope.

(** * A polynomial in a model *)

(** Pairs the coefficients with [power], [power] * [h], and so on. *)
Fixpoint with_powers order h power coefficients :=
  match coefficients with
  | [] => []
  | [c] => [(around c, power)]
  | c :: later => (around c, power) :: with_powers order h (products order [(power, h)]) later
  end.

Definition polynomial_in order h coefficients :=
  match coefficients with
  | [] => products order []
  | c :: later => products order ((around c, plus_one) :: with_powers order h h later)
  end.

Lemma with_powers_fit t order h r cs coefficients : fits t h r -> Forall2 member cs coefficients ->
  forall power p, fits t power p -> pairs_fit t (with_powers order h power coefficients) (p * horner cs r).
Proof.
  intros H. induction 1 as [|c i cs later Member Later IH]; intros power p Power.
  { simpl. rewrite Rmult_0_r. constructor. }
  replace (p * _) with (c * p + p * r * horner cs r) by (simpl; ring).
  assert (Next : fits t (products order [(power, h)]) (p * r)) by (fit_products; ring).
  apply IH in Next. destruct later; constructor; auto using around_fits.
Qed.

Lemma polynomial_in_fits t order h r (c : nat -> R) enclosure n :
  fits t h r -> (forall k, member (c k) (enclosure k)) ->
  fits t (polynomial_in order h (map enclosure (seq 0 n))) (partial_sum c n r).
Proof.
  intros H Members. apply (fits_equal _ _ (horner (map c (seq 0 n)) r)); [|easy].
  destruct n as [|n]; cbn [seq map horner polynomial_in]; apply products_fit; [constructor|].
  rewrite <- (Rmult_1_r (c O)).
  constructor; auto using around_fits with fits. apply (with_powers_fit _ _ _ _ _ _ H); [|easy].
  generalize (seq 1 n). intros ks. induction ks; constructor; auto.
Qed.

Definition counted n := whole (Z.of_nat n).

Lemma counted_correct n : member (INR n) (counted n).
Proof. rewrite INR_IZR_INZ. apply whole_correct. Qed.

Fixpoint power_up x n := match n with O => 1%float | S n => x *^ power_up x n end.

Lemma caps_power x r n : caps x r -> caps (power_up x n) (Rabs r ^ n).
Proof.
  intros H%caps_Rabs. induction n; [|now apply caps_mul].
  intros _. simpl. rewrite real_one, Rabs_R1. lra.
Qed.

(** * The arctangent

    atan (a / b) = atan k + atan u, for u = (a - k * b) / (b + k * a), if b and b + k * a have one sign.
    With k near a / b, the series in u is short. *)

Definition atan_enclosure k := (whole ((-1) ^ Z.of_nat k) * / counted (S (2 * k)))%enclosure.

Lemma atan_enclosure_correct k : member (atan_coefficient k) (atan_enclosure k).
Proof. unfold atan_coefficient. rewrite pow_IZR. apply member_mul; auto using counted_correct with member. Qed.

Definition turned_by order k u :=
  let terms := Nat.div2 (S order) in
  let square := products (pred order) [(u, u)] in
  let even := polynomial_in (pred order) square (map atan_enclosure (seq 0 terms)) in
  let remainder := power_up (magnitude u) (S (2 * terms)) *^ height (/ counted (S (2 * terms)))%enclosure in
  widen (products order [(even, u); (plus_one, around (enclose_unary Atan (single k)))]) remainder.

Lemma turned_by_fits t order k u r : fits t u r -> fits t (turned_by order k u) (atan (real k) + atan r).
Proof.
  intros H. unfold turned_by. set (n := Nat.div2 _). apply (widen_fits _ _ _ (atan (real k) + atan_series n r)).
  - fit_products.
    + apply (polynomial_in_fits _ _ _ (r * r)); [fit_products; ring|exact atan_enclosure_correct].
    + apply around_fits, (member_unary Atan), single_correct.
    + unfold atan_series. simpl. ring.
  - eapply caps_weaken.
    + apply caps_mul; [apply caps_power, (caps_magnitude _ _ _ H)|apply caps_height, member_inv, counted_correct].
    + eapply Rle_trans; [|apply Rle_abs]. eapply Rle_trans; [|apply atan_remainder]. right. f_equal. ring.
Qed.

Definition arctangent order a b :=
  let k := (centre a / centre b)%float in
  let rise := products order [(plus_one, a); (exactly (- k), b)] in
  let run := products order [(plus_one, b); (exactly k, a)] in
  match I.sign_strict (range run * / range b)%enclosure with
  | Xgt => turned_by order k (quotient order rise run)
  | _ => unknown
  end.

Theorem arctangent_correct t order a b r s : fits t a r -> fits t b s ->
  fits t (arctangent order a b) (atan (r / s)) /\ (usable (arctangent order a b) = true -> s <> 0).
Proof.
  intros Ha Hb. unfold arctangent. set (k := (_ / _)%float). set (run := products order [(plus_one, b); _]).
  assert (Run : fits t run (s + real k * r)) by (fit_products; ring).
  assert (Ratio : member ((s + real k * r) / s) (range run * / range b)%enclosure) by (unfold Rdiv; eauto with member).
  generalize (I.sign_strict_correct (range run * / range b)%enclosure).
  destruct (I.sign_strict _); try (split; [apply unknown_fits|discriminate]).
  intros Sign. destruct (Sign _ Ratio) as [_ Positive]. cbn [proj_val] in Positive.
  assert (Divisor : s <> 0) by (intros Zero; unfold Rdiv in Positive; rewrite Zero, Rinv_0 in Positive; lra).
  assert (Turned : s + real k * r <> 0) by (intros Zero; rewrite Zero in Positive; lra).
  split; [|easy]. rewrite (atan_turned _ (real k)) by (apply (Rlt_le_trans _ _ _ Positive); right; now field).
  apply turned_by_fits, (fits_equal _ _ ((r - real k * s) / (s + real k * r))); [|now field].
  apply quotient_fits; [|easy]. fit_products. rewrite real_opp. ring.
Qed.

(** * Derivatives of a function, as terms in variable 1 *)

(** Those of the logarithm would grow fast by the general rules. *)
Fixpoint nth_derivative op k :=
  match k, op with
  | O, _ => Unary op (Var 1)
  | S k, Ln =>
    let factor := ((-1) ^ Z.of_nat k * Z.of_nat (fact k))%Z in
    Binary Mul (Num (factor # 1)) (Unary (Pow (Pos.of_succ_nat k)) (Unary Inv (Var 1)))
  | S k, _ => derivative 1 (nth_derivative op k)
  end.

Definition at_number r : point := update (fun _ => 0) 1 r.
Definition derived op k r := value (nth_derivative op k) (at_number r).
Definition enclose_derived op k i := enclose (nth_derivative op k) (update (fun _ => I.nai) 1 i).

Lemma enclose_derived_correct op k i r : member r i ->
  member (derived op k r) (enclose_derived op k i) /\
  (I.real (enclose_derived op k i) = true -> defined (nth_derivative op k) (at_number r)).
Proof. intros H. apply enclose_correct. intros v. unfold at_number, update. now destruct (Pos.eqb v 1). Qed.

Lemma derived_ln k r : derived Ln (S k) r = (-1) ^ k * INR (fact k) * (/ r) ^ S k.
Proof.
  unfold derived. cbn [nth_derivative value unary_value binary_value].
  now rewrite Q2R_integer, mult_IZR, <- pow_IZR, <- INR_IZR_INZ, SuccNat2Pos.id_succ.
Qed.

Lemma derived_correct op k r :
  defined (nth_derivative op k) (at_number r) -> defined (nth_derivative op (S k)) (at_number r) ->
  is_derive (derived op k) r (derived op (S k) r).
Proof.
  intros Here Next. destruct op; try exact (derivative_correct 1 _ _ r (conj Here Next)).
  rewrite derived_ln. destruct k as [|k].
  - destruct Here as [_ Positive]. apply (is_derive_value _ _ _ _ (is_derive_ln r Positive)). simpl. ring.
  - assert (Nonzero : r <> 0) by apply Next. eapply is_derive_ext; [intros s; symmetry; apply derived_ln|].
    eapply is_derive_value.
    { apply is_derive_scal, is_derive_pow, (is_derive_inv (fun s => s)); [apply @is_derive_id|easy]. }
    rewrite fact_simpl, mult_INR. unfold Hierarchy.one. cbn -[INR fact]. now field.
Qed.

(** * Any function, by Taylor's polynomial *)

Definition over_factorial i k := (i * / counted (fact k))%enclosure.

Lemma over_factorial_correct r i k : member r i -> member (r / INR (fact k)) (over_factorial i k).
Proof. intros H. apply member_mul; auto using counted_correct with member. Qed.

(** Bounds the remainder after [n] terms, if [i] holds the derivative of order [n]. *)
Definition lagrange i distance n := height i *^ power_up distance n *^ height (/ counted (fact n))%enclosure.

(** For each number of terms from [n] on, while the derivatives are defined, the bound of the remainder. *)
Fixpoint remainders op whole distance n count : list (nat * float) :=
  match count with
  | O => []
  | S count =>
    let i := enclose_derived op n whole in
    if I.real i then (n, lagrange i distance n) :: remainders op whole distance (S n) count else []
  end.

(** The first of those with the least remainder. *)
Definition least := fold_left (fun best other : nat * float => if (snd other <? snd best)%float then other else best).

Lemma least_in others : forall best, In (least others best) (best :: others).
Proof.
  induction others as [|other others IH]; intros best; [now left|]. cbn [least fold_left].
  destruct (_ <? _)%float; [right; apply IH|]. destruct (IH best); simpl; auto.
Qed.

(** With no terms, the model is just the range. *)
Definition expanded order op a :=
  let whole := range a in
  let values := enclose_derived op 0 whole in
  if I.real values then
    match least (remainders op whole (deviation a) 1 (S order)) (O, half_width values) with
    | (O, _) => around values
    | (n, remainder) =>
      let offset := products order [(plus_one, a); (minus_one, exactly (centre a))] in
      let coefficient k := over_factorial (enclose_derived op k (single (centre a))) k in
      widen (polynomial_in order offset (map coefficient (seq 0 n))) remainder
    end
  else unknown.

Section Expanded.

Variables (op : unary) (whole : I.type) (distance : float) (c h : R).
Hypothesis segment : forall s, 0 <= s <= 1 -> member (c + s * h) whole.
Hypothesis near : caps distance h.

Lemma remainder_correct n : (forall k, (k <= n)%nat -> I.real (enclose_derived op k whole) = true) ->
  caps (lagrange (enclose_derived op n whole) distance n) (derived op 0 (c + h) - taylor (fun k => derived op k c) n h).
Proof.
  unfold lagrange. intros Defined F. set (M := height (enclose_derived op n whole)) in *.
  assert (FM : finite M) by now apply above_finite, mul_rounds, proj1, above_finite, mul_rounds in F.
  assert (Bound : forall s, 0 <= s <= 1 -> Rabs (derived op n (c + s * h)) <= real M).
  { intros s Hs. apply caps_height; [|easy]. now apply enclose_derived_correct, segment. }
  assert (Self : caps M (real M)).
  { intros _. rewrite Rabs_pos_eq; [lra|]. eapply Rle_trans; [apply Rabs_pos|apply (Bound 0); lra]. }
  revert F. eapply caps_weaken.
  - apply caps_mul; [apply caps_mul; [exact Self|apply caps_power, near]|].
    apply caps_height, member_inv, counted_correct.
  - eapply Rle_trans; [|apply Rle_abs]. apply taylor_remainder; [|exact Bound].
    intros s k Hs%segment Hk. apply derived_correct; apply (enclose_derived_correct _ _ _ _ Hs), Defined; lia.
Qed.

Lemma remainders_correct count n remainder : forall from,
  (forall k, (k < from)%nat -> I.real (enclose_derived op k whole) = true) ->
  In (n, remainder) (remainders op whole distance from count) ->
  caps remainder (derived op 0 (c + h) - taylor (fun k => derived op k c) n h).
Proof.
  induction count as [|count IH]; intros from Defined; [easy|]. cbn [remainders].
  destruct (I.real (enclose_derived op from whole)) eqn:Real; [|easy].
  assert (More : forall k, (k <= from)%nat -> I.real (enclose_derived op k whole) = true).
  { intros k [Less| ->]%Nat.lt_eq_cases; auto. }
  intros [[= <- <-]|Later]; [now apply remainder_correct|]. apply (IH (S from)); auto with arith.
Qed.

End Expanded.

Lemma expanded_domain t order op a r : fits t a r -> usable (expanded order op a) = true -> domain op r.
Proof.
  intros H%range_correct. unfold expanded. destruct (I.real _) eqn:Real; [intros _|discriminate].
  now apply (enclose_derived_correct op 0 _ _ H) in Real as [_ Domain].
Qed.

Theorem expanded_fits t order op a r : fits t a r -> fits t (expanded order op a) (unary_value op r).
Proof.
  intros H. unfold expanded. destruct (I.real _) eqn:Real; [|apply unknown_fits].
  set (plain := (O, half_width _)).
  assert (Chosen := least_in (remainders op (range a) (deviation a) 1 (S order)) plain).
  destruct (least _ _) as [[|n] remainder].
  { apply around_fits, (enclose_derived_correct op 0 _ r), (range_correct _ _ _ H). }
  destruct Chosen as [[=]|Chosen]. set (c := real (centre a)). assert (Near := caps_deviation _ _ _ H).
  apply (widen_fits _ _ _ (taylor (fun k => derived op k c) (S n) (r - c))).
  - apply polynomial_in_fits; [fit_products; unfold c; ring|].
    intros k. apply over_factorial_correct, enclose_derived_correct, single_correct.
  - replace (unary_value op r) with (derived op 0 (c + (r - c))) by now rewrite Rplus_minus.
    refine (remainders_correct op (range a) _ c _ _ Near _ _ _ _ _ Chosen); [|now intros k ->%Nat.lt_1_r].
    intros s Hs. apply member_add; [apply single_correct|]. apply spread_correct, (caps_weaken _ _ _ Near).
    rewrite Rabs_mult, (Rabs_pos_eq s) by easy. fold c. generalize (Rabs_pos (r - c)). nra.
Qed.
