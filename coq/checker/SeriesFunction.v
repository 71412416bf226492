(** Functions of a polynomial in a small number, by Taylor's theorem about its first coefficient. *)

From Coq Require Import Bool Arith PArith ZArith QArith Qreals Reals Lra List.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
From Tricover.checker Require Import Term Enclosure Signs ModelCalculus SeriesCoefficient SeriesPolynomial.
Import ListNotations.
Local Open Scope R_scope.

Inductive smooth := Exponential | Sine | Cosine | Logarithm | Root.

Definition operator f :=
  match f with Exponential => Exp | Sine => Sin | Cosine => Cos | Logarithm => Ln | Root => Sqrt end.
Definition needs_positive f := match f with Logarithm | Root => true | _ => false end.

(** * Derivatives *)

(** The derivatives of a wave, from its value and its slope. *)
Fixpoint wave {A} (opposite : A -> A) k (value slope : A) :=
  match k with O => value | S k => wave opposite k slope (opposite value) end.

(** The derivatives of r^e, from its value and 1 / r. *)
Fixpoint power_derivative e k value inverse :=
  match k with O => value | S k => (Q2R e - INR k) * (inverse * power_derivative e k value inverse) end.

Definition derived f k r :=
  match f, k with
  | Exponential, _ => exp r
  | Sine, _ => wave Ropp k (sin r) (cos r)
  | Cosine, _ => wave Ropp (S k) (sin r) (cos r)
  | Logarithm, O => ln r
  | Logarithm, S k => power_derivative (-1) k (/ r) (/ r)
  | Root, _ => power_derivative (1 # 2) k (sqrt r) (/ r)
  end.

Lemma wave_derivative r k : forall f g : R -> R, is_derive f r (g r) -> is_derive g r (- f r) ->
  is_derive (fun r => wave Ropp k (f r) (g r)) r (wave Ropp (S k) (f r) (g r)).
Proof. induction k as [|k IH]; intros f g F G; [easy|]. apply (IH g (fun r => - f r) G). now apply @is_derive_opp. Qed.

Lemma power_derivative_correct e (f : R -> R) r k : r <> 0 -> is_derive f r (Q2R e * (/ r * f r)) ->
  is_derive (fun r => power_derivative e k (f r) (/ r)) r (power_derivative e (S k) (f r) (/ r)).
Proof.
  intros Nonzero F. induction k as [|k IH]; [apply (is_derive_value _ _ _ _ F); simpl; ring|].
  eapply is_derive_value.
  - cbn [power_derivative]. apply is_derive_scal, (Derive.is_derive_mult Rinv); [now auto_derive|exact IH].
  - cbn [power_derivative]. rewrite S_INR. now field.
Qed.

Lemma derived_correct f k r : (needs_positive f = true -> 0 < r) -> is_derive (derived f k) r (derived f (S k) r).
Proof.
  intros Domain. destruct f; try specialize (Domain eq_refl).
  - apply is_derive_exp.
  - apply (wave_derivative r k sin cos); [apply is_derive_sin|apply is_derive_cos].
  - apply (wave_derivative r (S k) sin cos); [apply is_derive_sin|apply is_derive_cos].
  - destruct k as [|k]; [now apply is_derive_ln|]. apply (power_derivative_correct _ Rinv); [lra|].
    rewrite Q2R_integer. auto_derive; [lra|field; lra].
  - apply (power_derivative_correct _ sqrt); [lra|]. assert (Root := sqrt_lt_R0 _ Domain).
    rewrite Q2R_half. auto_derive; [easy|]. rewrite <- (sqrt_sqrt r) at 2 by lra. field. lra.
Qed.

Fixpoint power_coefficient e k value inverse :=
  match k with
  | O => value
  | S k => mul (fraction (e - (Z.of_nat k # 1))) (mul inverse (power_coefficient e k value inverse))
  end.

(** The functions are computed once, for all orders. *)
Definition derivatives f c : nat -> coefficient :=
  match f with
  | Exponential => let value := apply Exp c in fun _ => value
  | Sine => let (sine, cosine) := (apply Sin c, apply Cos c) in fun k => wave neg k sine cosine
  | Cosine => let (sine, cosine) := (apply Sin c, apply Cos c) in fun k => wave neg (S k) sine cosine
  | Logarithm => let inverse := inv c in
    fun k => match k with O => apply Ln c | S k => power_coefficient (-1) k inverse inverse end
  | Root => let (value, inverse) := (apply Sqrt c, inv c) in fun k => power_coefficient (1 # 2) k value inverse
  end.

Lemma wave_holds k : forall a b r s, holds a r -> holds b s -> holds (wave neg k a b) (wave Ropp k r s).
Proof. induction k; simpl; auto with holds. Qed.

Lemma power_coefficient_holds e k a b r s :
  holds a r -> holds b s -> holds (power_coefficient e k a b) (power_derivative e k r s).
Proof.
  intros Ha Hb. induction k as [|k IH]; [easy|]. apply mul_holds; [|now apply mul_holds].
  rewrite INR_IZR_INZ, <- Q2R_integer, <- Q2R_minus. apply fraction_holds.
Qed.

Lemma derivatives_hold f c r k : holds c r -> holds (derivatives f c k) (derived f k r).
Proof.
  intros H. assert (Inverse := inv_holds _ _ H). assert (Value := fun op => apply_holds op _ _ H). destruct f.
  - apply (Value Exp).
  - apply wave_holds; [apply (Value Sin)|apply (Value Cos)].
  - apply (wave_holds (S k)); [apply (Value Sin)|apply (Value Cos)].
  - destruct k; [apply (Value Ln)|now apply power_coefficient_holds].
  - apply power_coefficient_holds; [apply (Value Sqrt)|easy].
Qed.

Fixpoint factorial k : positive := match k with O => 1 | S n => Pos.of_succ_nat n * factorial n end.

Definition over_factorial c k := mul c (fraction (1 # factorial k)).

Lemma over_factorial_holds c r k : holds c r -> holds (over_factorial c k) (r / INR (fact k)).
Proof.
  intros H. apply (mul_holds _ _ _ _ H), (holds_equal _ _ _ (fraction_holds _)).
  unfold Q2R. cbn [Qnum Qden]. rewrite Rmult_1_l, INR_IZR_INZ. do 2 f_equal.
  induction k as [|k IH]; [easy|]. now rewrite fact_simpl, Nat2Z.inj_mul, <- IH.
Qed.

(** A partial sum, and one more term. *)
Lemma gives_terms (c : nat -> coefficient) (a : nat -> R) last rest x n :
  (forall k, holds (c k) (a k)) -> holds last rest ->
  gives x (map c (seq 0 n) ++ [last]) (partial_sum a n x + rest * x ^ n).
Proof.
  intros H Last. unfold partial_sum. generalize O. induction n as [|n IH]; intros k; simpl.
  - apply gives_single, (holds_equal _ _ _ Last). ring.
  - apply (gives_equal _ _ _ _ (gives_cons x _ _ _ _ (H k) (IH (S k)))). ring.
Qed.

Definition unit_ball := rough (W.join (enclosure (fraction (-1))) (enclosure (fraction 1))).

Lemma unit_ball_holds r : -1 <= r <= 1 -> holds unit_ball r.
Proof.
  intros H. apply rough_holds. refine (Interval.contains_connected _ _ _ _ _ _ H); apply W.join_correct;
    [left|right]; apply integer_holds.
Qed.

Section Small.

Variables (span : W.type) (degree : nat).

Definition is_positive p := implies (signs_of span p) only_positive.

Definition taylor_series f p :=
  match p with
  | [] | [_] => [apply (operator f) (hd nought p)]
  | a :: later =>
    let whole := rough (range span p) in
    if needs_positive f && negb (is_positive p) then [apply (operator f) whole] else
    let at_first := derivatives f a in
    let terms := map (fun k => over_factorial (at_first k) k) (seq 0 degree) in
    compose span degree (terms ++ [over_factorial (derivatives f whole degree) degree]) later
  end.

Definition atan_fraction k := fraction ((-1) ^ Z.of_nat k # Pos.of_succ_nat (2 * k)).

(** The arctangent of t * [p], over t. *)
Definition small_atan p :=
  let terms := map atan_fraction (seq 0 (S (Nat.div2 degree))) ++ [unit_ball] in
  truncate span degree (times (compose span degree terms (nought :: truncate span degree (times p p))) p).

(** atan u = atan a + atan ((u - a) / (1 + a * u)), for the first coefficient a. *)
Definition atan_series p :=
  let divisor := plus [unit_coefficient] (scale (hd nought p) p) in
  if is_positive divisor then
    apply Atan (hd nought p) :: small_atan (truncate span degree (times (tl p) (inverse span degree divisor)))
  else [apply Atan (rough (range span p))].

Variable t : R.
Hypothesis positive : 0 < t.
Hypothesis spanned : forall s, 0 <= s <= t -> Wide.member s span.

Local Notation gives := (gives t).
Local Hint Resolve truncate_gives times_gives range_correct : core.

Lemma is_positive_correct s r : implies s only_positive = true -> among s r -> 0 < r.
Proof. intros Implies H%(among_implies _ _ _ Implies)%among_iff. simpl in H. lra. Qed.

Lemma by_range op p r : gives p r -> gives [apply op (rough (range span p))] (unary_value op r).
Proof. intros H. apply gives_single, apply_holds, rough_holds. eauto. Qed.

Theorem taylor_series_gives f p r : gives p r -> gives (taylor_series f p) (unary_value (operator f) r).
Proof.
  intros H. assert (Plain := by_range (operator f) _ _ H). destruct H as [|c later a w Ha Hw].
  { apply gives_single, apply_holds, nought_holds. }
  destruct later as [|b later]; [inversion Hw; rewrite Rmult_0_r, Rplus_0_r; now apply gives_single, apply_holds|].
  unfold taylor_series. destruct (_ && _) eqn:Smooth; [easy|]. apply (compose_gives _ _ positive spanned _ _ _ _ Hw).
  destruct (lagrange (derived f) a (t * w) degree) as (s & Unit & E).
  { intros s k Unit _. apply derived_correct. intros Needs. rewrite Needs in Smooth. apply negb_false_iff in Smooth.
    now apply (is_positive_correct _ _ Smooth), (signs_of_segment _ _ positive spanned (c :: b :: later)). }
  replace (unary_value _ _) with (derived f 0 (a + t * w)) by now destruct f. rewrite E.
  apply gives_terms; [intros k|]; apply over_factorial_holds, derivatives_hold; [easy|].
  now apply rough_holds, range_segment.
Qed.

Lemma atan_fraction_holds k : holds (atan_fraction k) (atan_coefficient k).
Proof. unfold atan_coefficient. rewrite pow_IZR, INR_IZR_INZ. apply fraction_holds. Qed.

Lemma atan_rest n u :
  exists rest, -1 <= rest <= 1 /\ atan u = (partial_sum atan_coefficient n (u * u) + rest * (u * u) ^ n) * u.
Proof.
  destruct (Req_dec u 0) as [->|Nonzero]; [exists 0; rewrite atan_0; lra|].
  assert (Power : 0 < Rabs (u ^ S (2 * n))) by now apply Rabs_pos_lt, pow_nonzero.
  exists ((atan u - ModelCalculus.atan_series n u) / u ^ S (2 * n)). split.
  - apply Rabs_le_between. rewrite Rabs_div by now apply pow_nonzero. apply <- Rle_div_l; [|easy].
    apply (Rle_trans _ _ _ (atan_remainder n u)). rewrite RPow_abs, S_INR.
    assert (Count := pos_INR (2 * n)). apply <- Rle_div_l; nra.
  - unfold ModelCalculus.atan_series. rewrite <- tech_pow_Rmult, pow_sqr. field. split; [apply pow_nonzero; nra|easy].
Qed.

Lemma small_atan_gives p w : gives p w -> exists v, gives (small_atan p) v /\ atan (t * w) = t * v.
Proof.
  intros H. destruct (atan_rest (S (Nat.div2 degree)) (t * w)) as (rest & Small%unit_ball_holds & ->).
  replace (t * w * (t * w)) with (t * (0 + t * (w * w))) by ring. eexists. split.
  - apply truncate_gives, times_gives; try eassumption. eapply compose_gives; try eassumption.
    + constructor; [exact nought_holds|eauto].
    + apply (gives_terms _ _ _ _ _ _ atan_fraction_holds Small).
  - ring.
Qed.

Theorem atan_series_gives p r : gives p r -> gives (atan_series p) (atan r).
Proof.
  intros H. unfold atan_series. destruct (is_positive _) eqn:Positive; [|now apply (by_range Atan)].
  destruct (gives_parts _ _ _ H) as (a & w & Ha & Hw & E). set (divisor := plus _ _) in *.
  assert (Divisor : gives divisor (1 + a * r)) by (apply plus_gives; auto using gives_single, scale_gives, unit_holds).
  assert (Inverse : gives (inverse span degree divisor) (/ (1 + a * r))).
  { apply inverse_gives; try easy. unfold is_positive in Positive. now destruct (signs_of _ _) as [[] [] []]. }
  destruct (small_atan_gives (truncate span degree (times (tl p) (inverse span degree divisor))) (w * / (1 + a * r)))
    as (v & Small & Turned); [eauto|].
  rewrite (atan_turned r a) by (apply (is_positive_correct _ _ Positive); now apply (signs_of_correct _ t)).
  replace ((r - a) / _) with (t * (w * / (1 + a * r))) by (rewrite E at 2; unfold Rdiv; ring).
  rewrite Turned. constructor; [now apply (apply_holds Atan)|easy].
Qed.

End Small.
