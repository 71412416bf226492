(** Expands a term in a small number t > 0, as l * ln t + t^k * P(t), for a fraction l and an integer k.

    The first coefficient of P is not known to be 0. So the sign of a term can be read from P,
    even where the term tends to 0 or has a pole. *)

From Coq Require Import Bool Arith PArith ZArith QArith Qreals Reals Lra Lia List.
From Tricover.checker Require Import Term Enclosure Signs SeriesCoefficient SeriesPolynomial SeriesFunction.
Import ListNotations.
Local Open Scope R_scope.

(** t^k * P(t) *)
Definition laurent := (Z * polynomial)%type.

Definition plain c : laurent := (0%Z, [c]).

Fixpoint stripped (k : Z) p : laurent :=
  match p with [] => (0%Z, []) | a :: later => if is_nought a then stripped (k + 1) later else (k, p) end.

(** The polynomial that goes with a lower power of t. *)
Definition from_power k (s : laurent) := repeat nought (Z.to_nat (fst s - k)) ++ snd s.

Definition opposite (s : laurent) : laurent := (fst s, map neg (snd s)).

Record expansion := Expansion { logarithmic : Q; series : laurent }.

Definition without_logarithm := Expansion 0.

Definition as_number e :=
  match e with Expansion (0 # _) (0%Z, [c]) => as_fraction c | _ => None end.

Definition is_nonnegative s := negb (may_be_negative s).
Definition is_nonpositive s := negb (may_be_positive s).

Section Small.

Variables (span : W.type) (degree : nat).

(** Stands for ln t wherever that cannot be kept apart. *)
Variable logarithm : laurent.

Definition tidy k p : laurent := let (k, p) := stripped k p in (k, truncate span degree p).

Definition sum (a b : laurent) :=
  match snd a, snd b with
  | [], _ => b
  | _, [] => a
  | _, _ => let k := Z.min (fst a) (fst b) in tidy k (plus (from_power k a) (from_power k b))
  end.

Definition product (a b : laurent) := tidy (fst a + fst b) (times (snd a) (snd b)).

Fixpoint power a n :=
  match n with
  | 1 => a
  | n~0 => let root := power a n in product root root
  | n~1 => let root := power a n in product a (product root root)
  end%positive.

Definition signs_for (s : laurent) := signs_of span (snd s).

Definition reciprocal (s : laurent) := tidy (- fst s) (inverse span degree (snd s)).

(** Holds 1 / t. *)
Variable large : W.type.

(** A function of a pole is only enclosed. *)
Definition of_pole op n p :=
  plain (apply op (rough (Wide.enclose_binary Mul (Wide.enclose_unary (Pow n) large) (range span p)))).

Definition smoothly f (s : laurent) :=
  match s with
  | (Zneg n, p) => of_pole (operator f) n p
  | _ => tidy 0 (taylor_series span degree f (truncate span degree (from_power 0 s)))
  end.

Definition bounded_atan (s : laurent) := tidy 0 (atan_series span degree (truncate span degree (from_power 0 s))).

(** At a pole, atan u = +- PI / 2 - atan (1 / u). *)
Definition arctangent (s : laurent) :=
  match s with
  | (Zneg n, p) =>
    if may_be_zero (signs_for s) then of_pole Atan n p else
    let side :=
      if is_nonnegative (signs_for s) then Some (1 # 2)
      else if is_nonpositive (signs_for s) then Some (-1 # 2) else None in
    match side with
    | Some half => sum (plain (mul (fraction half) half_turn)) (opposite (bounded_atan (Zpos n, inverse span degree p)))
    | None => of_pole Atan n p
    end
  | _ => bounded_atan s
  end.

Definition square_root (s : laurent) :=
  let k := (fst s / 2)%Z in tidy k (taylor_series span degree Root (from_power (2 * k) s)).

Definition flatten e :=
  match logarithmic e with 0 # _ => series e | l => sum (series e) (product (plain (fraction l)) logarithm) end.

Definition added a b := Expansion (Qred (logarithmic a + logarithmic b)) (sum (series a) (series b)).
Definition negated a := Expansion (- logarithmic a) (opposite (series a)).
Definition scaled q a := Expansion (Qred (q * logarithmic a)) (product (plain (fraction q)) (series a)).

Definition multiplied a b :=
  match as_number a, as_number b with
  | Some q, _ => scaled q b
  | _, Some q => scaled q a
  | _, _ => without_logarithm (product (flatten a) (flatten b))
  end.

Definition absolute a :=
  let s := flatten a in
  if is_nonnegative (signs_for s) then a else if is_nonpositive (signs_for s) then negated a else
  without_logarithm (fst s, [apply Abs (rough (range span (snd s)))]).

(** At a pole where u is negative, exp (u / n) is at most n / |u|. *)
Definition vanishing s :=
  let n := Pos.of_succ_nat degree in
  power (product (plain (mul (fraction (Zpos n # 1)) (apply Abs unit_ball))) (reciprocal (opposite s))) n.

Definition exponential_of (s : laurent) :=
  if (fst s <? 0)%Z && implies (signs_for (opposite s)) only_positive then vanishing s else smoothly Exponential s.

Definition exponential a :=
  match logarithmic a with
  | n # 1 => product (n, [unit_coefficient]) (exponential_of (series a))
  | _ => exponential_of (flatten a)
  end.

(** [None] if the result may be undefined, or has no rule. *)
Definition expand_unary op a : option expansion :=
  let s := flatten a in
  let signs := signs_for s in
  let found s := Some (without_logarithm s) in
  match op with
  | Neg => Some (negated a)
  | Inv => if may_be_zero signs then None else found (reciprocal s)
  | Pow n => found (power s n)
  | Sqrt => found (square_root s)
  | Abs => Some (absolute a)
  | Step =>
    if is_nonnegative signs then found (plain unit_coefficient)
    else if implies signs only_negative then found (0%Z, []) else None
  | Sin => found (smoothly Sine s)
  | Cos => found (smoothly Cosine s)
  | Atan => found (arctangent s)
  | Exp => found (exponential a)
  | Ln =>
    if implies signs only_positive then
      Some (Expansion (fst s # 1) (tidy 0 (taylor_series span degree Logarithm (snd s))))
    else None
  | Atanc _ => None
  end.

Definition expand_binary op a b :=
  let difference a b := added a (negated b) in
  match op with
  | Add => added a b
  | Sub => difference a b
  | Mul => multiplied a b
  | Min => scaled (1 # 2) (difference (added a b) (absolute (difference a b)))
  | Max => scaled (1 # 2) (added (added a b) (absolute (difference a b)))
  end.

Fixpoint expand (input : positive -> expansion) u : option expansion :=
  match u with
  | Num q => Some (without_logarithm (stripped 0 [fraction q]))
  | Pi => Some (without_logarithm (plain half_turn))
  | Var v => Some (input v)
  | Unary op a => match expand input a with Some a => expand_unary op a | None => None end
  | Binary op a b =>
    match expand input a with Some a => option_map (expand_binary op a) (expand input b) | None => None end
  end.

(** * Each operation is correct at one t *)

Variable t : R.
Hypothesis positive : 0 < t.
Hypothesis spanned : forall s, 0 <= s <= t -> Wide.member s span.
Hypothesis inverted : Wide.member (/ t) large.

Definition equals (s : laurent) r := exists w, gives t (snd s) w /\ r = powerRZ t (fst s) * w.
Definition expands e r := equals (series e) (r - Q2R (logarithmic e) * ln t).

Let nonzero : t <> 0 := Rgt_not_eq _ _ positive.

Lemma equals_equal s r r' : equals s r -> r = r' -> equals s r'.
Proof. now intros H <-. Qed.

Lemma equals_intro k p w r : gives t p w -> r = powerRZ t k * w -> equals (k, p) r.
Proof. now exists w. Qed.

Lemma plain_equals c r : holds c r -> equals (plain c) r.
Proof. intros H%(gives_single t). apply (equals_intro _ _ _ _ H). simpl. ring. Qed.

Lemma stripped_equals p w : gives t p w -> forall k, equals (stripped k p) (powerRZ t k * w).
Proof.
  induction 1 as [|c p a w Ha Hw IH]; intros k; cbn [stripped]; [apply (equals_intro _ _ 0); [constructor|ring]|].
  destruct (is_nought c) eqn:E; [|eapply equals_intro; [now constructor; eassumption|easy]].
  apply (equals_equal _ _ _ (IH _)). rewrite (is_nought_correct _ _ E Ha), powerRZ_add by easy. simpl. ring.
Qed.

Lemma tidy_equals k p w r : gives t p w -> r = powerRZ t k * w -> equals (tidy k p) r.
Proof.
  intros H ->. apply stripped_equals with (k := k) in H. unfold tidy. destruct (stripped k p), H as (v & H & E).
  exists v. split; [now apply truncate_gives|easy].
Qed.

Lemma from_power_gives k s r :
  equals s r -> (k <= fst s)%Z -> exists w, gives t (from_power k s) w /\ r = powerRZ t k * w.
Proof.
  intros (w & H & ->) Lower. exists (t ^ Z.to_nat (fst s - k) * w). split.
  - unfold from_power. induction (Z.to_nat _) as [|n IH]; simpl; [now rewrite Rmult_1_l|].
    apply (gives_equal _ _ _ _ (gives_cons t _ _ _ _ nought_holds IH)). ring.
  - rewrite pow_powerRZ, <- Rmult_assoc, <- powerRZ_add by easy. do 2 f_equal. lia.
Qed.

Lemma opposite_equals s r : equals s r -> equals (opposite s) (- r).
Proof.
  intros (w & H & ->). apply (equals_intro _ _ (- w)); [|ring].
  induction H; [rewrite Ropp_0; constructor|]. eapply gives_equal; [constructor; eauto with holds|ring].
Qed.

Lemma sum_equals a b r s : equals a r -> equals b s -> equals (sum a b) (r + s).
Proof.
  assert (Empty : forall a r, equals a r -> snd a = [] -> r = 0) by (intros ? ? (w & [] & ->); [intros; ring|easy]).
  intros Ha Hb. unfold sum. destruct (snd a) eqn:Ea; [now rewrite (Empty _ _ Ha Ea), Rplus_0_l|].
  destruct (snd b) eqn:Eb; [now rewrite (Empty _ _ Hb Eb), Rplus_0_r|].
  destruct (from_power_gives _ _ _ Ha (Z.le_min_l _ (fst b))) as (v & Hv & ->).
  destruct (from_power_gives _ _ _ Hb (Z.le_min_r (fst a) _)) as (w & Hw & ->).
  apply (tidy_equals _ _ (v + w)); [now apply plus_gives|ring].
Qed.

Lemma product_equals a b r s : equals a r -> equals b s -> equals (product a b) (r * s).
Proof.
  intros (v & Hv & ->) (w & Hw & ->). apply (tidy_equals _ _ (v * w)); [now apply times_gives|].
  rewrite powerRZ_add by easy. ring.
Qed.

Lemma power_equals a r n : equals a r -> equals (power a n) (r ^ Pos.to_nat n).
Proof.
  intros H. induction n as [n IH|n IH|]; [rewrite Pos2Nat.inj_xI|rewrite Pos2Nat.inj_xO|]; simpl;
    rewrite ?Nat.add_0_r, ?pow_add, ?Rmult_1_r; auto using product_equals.
Qed.

Lemma signs_for_correct s r : equals s r -> among (signs_for s) r.
Proof. intros (w & H & ->). apply among_scaled; [now apply powerRZ_lt|now apply (signs_of_correct _ t)]. Qed.

Lemma nonnegative_correct s r : equals s r -> is_nonnegative (signs_for s) = true -> 0 <= r.
Proof. intros [H _]%signs_for_correct%among_iff E%negb_true_iff. now rewrite E in H. Qed.

Lemma nonpositive_correct s r : equals s r -> is_nonpositive (signs_for s) = true -> r <= 0.
Proof. intros (_ & _ & H)%signs_for_correct%among_iff E%negb_true_iff. now rewrite E in H. Qed.

Lemma nonzero_correct s r : equals s r -> may_be_zero (signs_for s) = false -> r <> 0.
Proof. intros H%signs_for_correct E Zero%H. congruence. Qed.

Lemma inverse_equals s r : equals s r -> may_be_zero (signs_for s) = false ->
  equals ((- fst s)%Z, inverse span degree (snd s)) (/ r).
Proof.
  intros (w & H & ->) Apart. apply (equals_intro _ _ (/ w)); [now apply inverse_gives|].
  now rewrite Rinv_mult, powerRZ_neg'.
Qed.

Lemma of_pole_equals op n p r : equals (Zneg n, p) r -> equals (of_pole op n p) (unary_value op r).
Proof.
  intros (w & H & ->). apply plain_equals, apply_holds, rough_holds, (Wide.member_binary Mul).
  - simpl. rewrite <- pow_inv. now apply (Wide.member_unary (Pow n)).
  - now apply (range_correct _ t).
Qed.

Lemma bounded_gives s r : equals s r -> (0 <= fst s)%Z -> gives t (truncate span degree (from_power 0 s)) r.
Proof.
  intros H (w & Hw & ->)%(from_power_gives _ _ _ H). simpl. rewrite Rmult_1_l. now apply truncate_gives.
Qed.

Lemma smoothly_equals f s r : equals s r -> equals (smoothly f s) (unary_value (operator f) r).
Proof.
  intros H. destruct s as [[|n|n] p]; [..|now apply of_pole_equals];
    (eapply tidy_equals; [now apply taylor_series_gives, (bounded_gives _ _ H)|simpl; ring]).
Qed.

Lemma bounded_atan_equals s r : equals s r -> (0 <= fst s)%Z -> equals (bounded_atan s) (atan r).
Proof. intros H Bounded. eapply tidy_equals; [now apply atan_series_gives, (bounded_gives _ _ H)|simpl; ring]. Qed.

Lemma arctangent_equals s r : equals s r -> equals (arctangent s) (atan r).
Proof.
  intros H. destruct s as [[|n|n] p]; try now apply bounded_atan_equals.
  assert (Plain := of_pole_equals Atan _ _ _ H). cbn [arctangent]. destruct (may_be_zero _) eqn:Apart; [easy|].
  assert (Nonzero := nonzero_correct _ _ H Apart).
  assert (Turned := fun q => sum_equals _ _ _ _
    (plain_equals _ _ (mul_holds _ _ _ _ (fraction_holds q) half_turn_holds))
    (opposite_equals _ _ (bounded_atan_equals _ _ (inverse_equals _ _ H Apart) (Pos2Z.is_nonneg n)))).
  destruct (is_nonnegative _) eqn:Sign; [|clear Sign; destruct (is_nonpositive _) eqn:Sign; [|easy]];
    apply (equals_equal _ _ _ (Turned _)); unfold Q2R; simpl.
  - apply (nonnegative_correct _ _ H) in Sign. rewrite atan_inv; lra.
  - apply (nonpositive_correct _ _ H) in Sign. generalize (atan_inv (- r)). rewrite Rinv_opp, !atan_opp. lra.
Qed.

Lemma square_root_equals s r : equals s r -> equals (square_root s) (sqrt r).
Proof.
  intros H. destruct (from_power_gives _ _ _ H (Z.mul_div_le (fst s) 2 eq_refl)) as (w & Hw & ->).
  apply (tidy_equals _ _ (sqrt w)); [now apply (taylor_series_gives _ _ _ positive spanned Root)|].
  assert (Power := powerRZ_lt _ (fst s / 2) positive).
  rewrite <- Z.add_diag, powerRZ_add, sqrt_mult_alt, sqrt_square by (easy || nra). reflexivity.
Qed.

Hypothesis logarithm_equals : equals logarithm (ln t).

Lemma without_logarithm_expands s r : equals s r -> expands (without_logarithm s) r.
Proof. intros H. apply (equals_equal _ _ _ H). simpl. rewrite Q2R_nought. ring. Qed.

Lemma flatten_equals e r : expands e r -> equals (flatten e) r.
Proof.
  unfold expands, flatten. intros H.
  assert (Sum := sum_equals _ _ _ _ H
    (product_equals _ _ _ _ (plain_equals _ _ (fraction_holds (logarithmic e))) logarithm_equals)).
  destruct (logarithmic e) as [[] d];
    [apply (equals_equal _ _ _ H); rewrite Q2R_nought|apply (equals_equal _ _ _ Sum)..]; ring.
Qed.

Lemma added_expands a b r s : expands a r -> expands b s -> expands (added a b) (r + s).
Proof.
  intros Ha Hb. apply (equals_equal _ _ _ (sum_equals _ _ _ _ Ha Hb)). cbn [added logarithmic].
  rewrite Q2R_red, Q2R_plus. ring.
Qed.

Lemma negated_expands a r : expands a r -> expands (negated a) (- r).
Proof. intros H%opposite_equals. apply (equals_equal _ _ _ H). cbn [negated logarithmic]. rewrite Q2R_opp. ring. Qed.

Lemma scaled_expands q a r : expands a r -> expands (scaled q a) (Q2R q * r).
Proof.
  intros H. apply (equals_equal _ _ _ (product_equals _ _ _ _ (plain_equals _ _ (fraction_holds q)) H)).
  cbn [scaled logarithmic]. rewrite Q2R_red, Q2R_mult. ring.
Qed.

Lemma as_number_correct a q r : as_number a = Some q -> expands a r -> r = Q2R q.
Proof.
  destruct a as [[[] d] [[] [|c []]]]; try easy. intros E (w & H & Value). simpl in *. rewrite Q2R_nought in Value.
  inversion H as [|c' p a rest Ha Rest]. inversion Rest. rewrite <- (as_fraction_correct _ _ _ E Ha). subst. lra.
Qed.

Lemma multiplied_expands a b r s : expands a r -> expands b s -> expands (multiplied a b) (r * s).
Proof.
  intros Ha Hb. unfold multiplied. destruct (as_number a) eqn:Ea; [|destruct (as_number b) eqn:Eb].
  - rewrite (as_number_correct _ _ _ Ea Ha). now apply scaled_expands.
  - rewrite (as_number_correct _ _ _ Eb Hb), Rmult_comm. now apply scaled_expands.
  - apply without_logarithm_expands, product_equals; now apply flatten_equals.
Qed.

Lemma absolute_expands a r : expands a r -> expands (absolute a) (Rabs r).
Proof.
  intros H. assert (Flat := flatten_equals _ _ H). unfold absolute.
  destruct (is_nonnegative _) eqn:Above; [now rewrite Rabs_pos_eq by eauto using nonnegative_correct|].
  destruct (is_nonpositive _) eqn:Below.
  { rewrite Rabs_left1 by eauto using nonpositive_correct. now apply negated_expands. }
  destruct Flat as (w & Hw & ->). apply without_logarithm_expands, (equals_intro _ _ (Rabs w)).
  - now apply gives_single, (apply_holds Abs), rough_holds, (range_correct _ t).
  - now rewrite Rabs_mult, Rabs_pos_eq by now apply powerRZ_le.
Qed.

Lemma vanishing_equals s r : equals s r -> implies (signs_for (opposite s)) only_positive = true ->
  equals (vanishing s) (exp r).
Proof.
  intros H%opposite_equals Sign. assert (Negative := is_positive_correct _ _ Sign (signs_for_correct _ _ H)).
  destruct (inverse_equals _ _ H) as (w & Hw & Inverse); [now destruct (signs_for (opposite s)) as [[] [] []]|].
  unfold vanishing. set (n := Pos.of_succ_nat degree). assert (Count : 0 < IZR (Zpos n)) by now apply IZR_lt.
  set (y := r / IZR (Zpos n)). assert (Part : r = IZR (Zpos n) * y) by (unfold y; field; lra). clearbody y.
  assert (Small : 0 <= - y * exp y <= 1).
  { assert (Line := exp_ineq1_le (- y)). assert (Positive := exp_pos y). assert (y < 0) by nra.
    assert (exp (- y) * exp y = 1) by (rewrite exp_Ropp; field; lra). split; nra. }
  replace (exp r) with ((IZR (Zpos n) * Rabs (- y * exp y) * / - r) ^ Pos.to_nat n).
  - apply power_equals, product_equals; [|exact (tidy_equals _ _ _ _ Hw Inverse)].
    apply plain_equals, mul_holds; [apply integer_holds|]. apply (apply_holds Abs), unit_ball_holds. lra.
  - rewrite Rabs_pos_eq by easy. replace (_ * / - r) with (exp y) by (rewrite Part; field; split; nra).
    rewrite <- Rpower_pow by apply exp_pos. unfold Rpower. now rewrite ln_exp, INR_IZR_INZ, positive_nat_Z, Part.
Qed.

Lemma exponential_of_equals s r : equals s r -> equals (exponential_of s) (exp r).
Proof.
  intros H. unfold exponential_of. destruct (_ && _) eqn:E; [|now apply (smoothly_equals Exponential)].
  apply andb_prop in E. now apply vanishing_equals.
Qed.

Lemma exponential_equals a r : expands a r -> equals (exponential a) (exp r).
Proof.
  intros H. assert (Flat := exponential_of_equals _ _ (flatten_equals _ _ H)). unfold expands, exponential in *.
  destruct (logarithmic a) as [n []]; try exact Flat. rewrite Q2R_integer in H.
  rewrite <- (Rplus_minus (IZR n * ln t) r), exp_plus. apply product_equals; [|now apply exponential_of_equals].
  apply (equals_intro _ _ _ _ (gives_single t _ _ unit_holds)). rewrite powerRZ_Rpower by easy. unfold Rpower. ring.
Qed.

Lemma logarithm_expands s r : equals s r -> 0 < r ->
  expands (Expansion (fst s # 1) (tidy 0 (taylor_series span degree Logarithm (snd s)))) (ln r).
Proof.
  intros (w & H & ->) Positive. assert (Power := powerRZ_lt _ (fst s) positive).
  apply (tidy_equals _ _ (ln w)); [now apply (taylor_series_gives _ _ _ positive spanned Logarithm)|].
  cbn [logarithmic]. rewrite ln_mult, powerRZ_Rpower, ln_Rpower, Q2R_integer by (easy || nra). simpl. ring.
Qed.

Lemma expand_unary_correct op a e r :
  expands a r -> expand_unary op a = Some e -> domain op r /\ expands e (unary_value op r).
Proof.
  intros H. assert (Flat := flatten_equals _ _ H). assert (Signs := signs_for_correct _ _ Flat).
  unfold expand_unary. destruct op; try discriminate; try (intros [= <-]; split; [easy|]).
  - now apply negated_expands.
  - destruct (may_be_zero _) eqn:Apart; [easy|intros [= <-]]. split; [exact (nonzero_correct _ _ Flat Apart)|].
    destruct (inverse_equals _ _ Flat Apart) as (w & Hw & E).
    exact (without_logarithm_expands _ _ (tidy_equals _ _ _ _ Hw E)).
  - now apply without_logarithm_expands, power_equals.
  - now apply without_logarithm_expands, square_root_equals.
  - now apply absolute_expands.
  - destruct (is_nonnegative _) eqn:Sign; [|destruct (implies _ _) eqn:Negative; [|easy]];
      intros [= <-]; (split; [easy|]); apply without_logarithm_expands; cbn [unary_value].
    + apply (nonnegative_correct _ _ Flat) in Sign. destruct (Rle_dec 0 r); [apply plain_equals, unit_holds|easy].
    + apply (among_implies _ _ _ Negative), among_iff in Signs. simpl in Signs.
      destruct (Rle_dec 0 r); [lra|]. apply (equals_intro _ _ 0); [constructor|ring].
  - now apply without_logarithm_expands, (smoothly_equals Sine).
  - now apply without_logarithm_expands, (smoothly_equals Cosine).
  - now apply without_logarithm_expands, arctangent_equals.
  - now apply without_logarithm_expands, exponential_equals.
  - destruct (implies _ _) eqn:Positive; [intros [= <-]|easy]. apply (is_positive_correct _ _ Positive) in Signs.
    split; [easy|now apply logarithm_expands].
Qed.

Lemma expand_binary_correct op a b r s :
  expands a r -> expands b s -> expands (expand_binary op a b) (binary_value op r s).
Proof.
  intros Ha Hb. assert (Sum := added_expands _ _ _ _ Ha Hb).
  assert (Difference := added_expands _ _ _ _ Ha (negated_expands _ _ Hb)).
  assert (Distance := absolute_expands _ _ Difference). destruct op; try easy; [now apply multiplied_expands|..].
  - replace (binary_value _ _ _) with (Q2R (1 # 2) * (r + s + - Rabs (r + - s))).
    + apply scaled_expands, (added_expands _ _ _ _ Sum), negated_expands, Distance.
    + rewrite Q2R_half. simpl. unfold Rmin. destruct (Rle_dec r s); split_Rabs; lra.
  - replace (binary_value _ _ _) with (Q2R (1 # 2) * (r + s + Rabs (r + - s))).
    + apply scaled_expands, (added_expands _ _ _ _ Sum), Distance.
    + rewrite Q2R_half. simpl. unfold Rmax. destruct (Rle_dec r s); split_Rabs; lra.
Qed.

Theorem expand_correct input x u : (forall v, expands (input v) (x v)) ->
  forall e, expand input u = Some e -> defined u x /\ expands e (value u x).
Proof.
  intros Input. induction u as [q| |v|op a IH|op a IHa b IHb]; cbn [expand value defined]; intros e.
  1-3: intros E; split; [easy|].
  - replace e with (without_logarithm (stripped 0 [fraction q])) by congruence. apply without_logarithm_expands.
    apply (equals_equal _ _ _ (stripped_equals _ _ (gives_single t _ _ (fraction_holds q)) 0)). simpl. ring.
  - injection E as <-. apply without_logarithm_expands, plain_equals, half_turn_holds.
  - now injection E as <-.
  - destruct (expand input a); [|easy]. destruct (IH _ eq_refl) as [Defined H].
    now intros []%(expand_unary_correct _ _ _ _ H).
  - destruct (expand input a), (expand input b); try easy. intros [= <-].
    destruct (IHa _ eq_refl), (IHb _ eq_refl). auto using expand_binary_correct.
Qed.

End Small.
