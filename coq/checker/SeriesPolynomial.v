(** Polynomials in a small number t > 0, as lists of coefficients.

    Everything is said of one t, and a coefficient may stand for another number at each t.
    So the last one can take in all later terms, and there is no remainder to keep apart. *)

From Coq Require Import Bool Arith QArith Reals Lra List.
From Interval Require Import Xreal Interval.
From Tricover.checker Require Import Term Enclosure Signs SeriesCoefficient.
Import ListNotations.
Local Open Scope R_scope.

Definition polynomial := list coefficient.

Definition unit_coefficient := fraction 1.

Lemma unit_holds : holds unit_coefficient 1.
Proof. apply integer_holds. Qed.

#[export] Hint Resolve unit_holds : holds.

Definition signs_in i :=
  match W.sign_strict i, W.sign_large i with
  | Xgt, _ => only_positive
  | Xlt, _ => only_negative
  | _, Xeq => Signs false true false
  | _, Xgt => Signs false true true
  | _, Xlt => Signs true true false
  | _, Xund => any_sign
  end.

Lemma signs_in_correct i r : Wide.member r i -> among (signs_in i) r.
Proof.
  intros H. unfold signs_in. generalize (W.sign_strict_correct i), (W.sign_large_correct i).
  destruct (W.sign_strict i), (W.sign_large i); intros Strict Large;
    try specialize (Strict _ H); try specialize (Large _ H); try injection Large as Large;
    apply among_iff; simpl in *; lra.
Qed.

Fixpoint plus (p q : polynomial) :=
  match p, q with [], _ => q | _, [] => p | a :: p, b :: q => add a b :: plus p q end.

Definition scale c : polynomial -> polynomial := map (mul c).

Fixpoint times (p q : polynomial) :=
  match p with
  | [] => []
  | [a] => scale a q
  | a :: p => match q with [] => [] | _ => plus (scale a q) (nought :: times p q) end
  end.

Section Small.

(** Holds all numbers from 0 to t. *)
Variable span : W.type.

Fixpoint range (p : polynomial) :=
  match p with
  | [] => W.zero
  | a :: p => Wide.enclose_binary Add (enclosure a) (Wide.enclose_binary Mul span (range p))
  end.

(** Keeps the terms up to a degree. *)
Fixpoint truncate degree (p : polynomial) :=
  match p, degree with
  | [], _ | [_], _ => p
  | _, O => [rough (range p)]
  | a :: p, S degree => a :: truncate degree p
  end.

(** Long division of [p] by a + t * [later]. *)
Fixpoint divide degree (p : polynomial) a later :=
  match p, degree with
  | [], _ => []
  | _, O => [mul (rough (range p)) (inv (rough (range (a :: later))))]
  | first :: p, S degree => let q := mul first (inv a) in q :: divide degree (plus p (scale (neg q) later)) a later
  end.

Definition inverse degree p := divide degree [unit_coefficient] (hd nought p) (tl p).

(** The polynomial with coefficients [cs], at t * [p]. *)
Fixpoint compose degree (cs : list coefficient) p :=
  match cs with
  | [] => []
  | c :: cs => truncate degree (c :: times p (compose (pred degree) cs p))
  end.

Variable t : R.
Hypothesis positive : 0 < t.
Hypothesis spanned : forall s, 0 <= s <= t -> Wide.member s span.

(** The value at [x], for some choice of the coefficients. *)
Inductive gives x : polynomial -> R -> Prop :=
| gives_nil : gives x [] 0
| gives_cons c p a r : holds c a -> gives x p r -> gives x (c :: p) (a + x * r).

Lemma gives_equal x p r s : gives x p r -> r = s -> gives x p s.
Proof. now intros H <-. Qed.

Lemma gives_single x c a : holds c a -> gives x [c] a.
Proof. intros H. apply (gives_equal _ _ _ _ (gives_cons x _ _ _ _ H (gives_nil x))). ring. Qed.

Lemma gives_parts p r : gives t p r -> exists a w, holds (hd nought p) a /\ gives t (tl p) w /\ r = a + t * w.
Proof. intros [|c q a w]; [exists 0, 0|now exists a, w]. split; [exact nought_holds|split; [constructor|ring]]. Qed.

Local Ltac by_parts := eapply gives_equal; [constructor; eauto with nocore holds|try ring].

Lemma plus_gives p r : gives t p r -> forall q s, gives t q s -> gives t (plus p q) (r + s).
Proof.
  induction 1 as [|a p x r Ha Hp IH]; intros q s Hq; [now rewrite Rplus_0_l|].
  destruct Hq as [|b q y s Hb Hq]; [rewrite Rplus_0_r; now constructor|]. cbn [plus]. by_parts.
Qed.

Lemma scale_gives c k p r : holds c k -> gives t p r -> gives t (scale c p) (k * r).
Proof. intros H. induction 1; cbn [scale map]; by_parts. Qed.

Lemma times_gives p r q s : gives t p r -> gives t q s -> gives t (times p q) (r * s).
Proof.
  intros Hp Hq. induction Hp as [|a p x r Ha Hp IH]; [cbn [times]; by_parts|].
  assert (Row := scale_gives _ _ _ _ Ha Hq).
  assert (Sum := plus_gives _ _ Row _ _ (gives_cons t _ _ _ _ nought_holds IH)).
  destruct Hp; [apply (gives_equal _ _ _ _ Row); ring|].
  destruct Hq; [cbn [times]; by_parts|apply (gives_equal _ _ _ _ Sum); ring].
Qed.

Lemma range_correct p r : gives t p r -> Wide.member r (range p).
Proof.
  induction 1 as [|c p a r [Member _] _ IH]; [apply Wide.member_zero|].
  apply (Wide.member_binary Add), (Wide.member_binary Mul); try easy. apply spanned. lra.
Qed.

(** The range also holds the whole way from the first coefficient to the value. *)
Lemma range_segment c p a r s :
  holds c a -> gives t p r -> 0 <= s <= 1 -> Wide.member (a + s * (t * r)) (range (c :: p)).
Proof.
  intros [Member _] H%range_correct Unit. rewrite <- Rmult_assoc.
  apply (Wide.member_binary Add), (Wide.member_binary Mul); try easy. apply spanned. nra.
Qed.

Lemma truncate_gives degree : forall p r, gives t p r -> gives t (truncate degree p) r.
Proof.
  induction degree as [|n IH]; intros p r H; assert (Range := range_correct _ _ H);
    destruct H as [|a [|b p] x r Ha H]; try (now constructor).
  - now apply gives_single.
  - constructor; auto.
Qed.

Lemma divide_gives c later a w degree : holds c a -> gives t later w -> a <> 0 -> a + t * w <> 0 ->
  forall p r, gives t p r -> gives t (divide degree p c later) (r / (a + t * w)).
Proof.
  intros Ha Hw First Divisor. assert (Whole := rough_holds _ _ (range_correct _ _ (gives_cons t _ _ _ _ Ha Hw))).
  induction degree as [|n IH]; intros p r H; assert (Range := rough_holds _ _ (range_correct _ _ H));
    destruct H as [|b p x r Hb H]; cbn [divide]; try (unfold Rdiv; rewrite Rmult_0_l; constructor).
  - apply gives_single, mul_holds, inv_holds; easy.
  - assert (Next : holds (mul b (inv c)) (x * / a)) by auto with holds.
    assert (Rest := IH _ _ (plus_gives _ _ H _ _ (scale_gives _ _ _ _ (neg_holds _ _ Next) Hw))).
    apply (gives_equal _ _ _ _ (gives_cons t _ _ _ _ Next Rest)). now field.
Qed.

Definition signs_of p := signs_in (range p).

Lemma signs_of_correct p r : gives t p r -> among (signs_of p) r.
Proof. now intros H%range_correct%signs_in_correct. Qed.

Lemma signs_of_segment p a w s : holds (hd nought p) a -> gives t (tl p) w -> 0 <= s <= 1 ->
  among (signs_of p) (a + s * (t * w)).
Proof.
  intros Ha Hw Unit. apply signs_in_correct. destruct p; [|now apply range_segment].
  rewrite (is_nought_correct nought a eq_refl Ha). inversion Hw. rewrite !Rmult_0_r, Rplus_0_r. apply Wide.member_zero.
Qed.

Lemma inverse_gives degree p r : gives t p r -> may_be_zero (signs_of p) = false -> gives t (inverse degree p) (/ r).
Proof.
  intros (a & w & Ha & Hw & ->)%gives_parts Apart. rewrite <- (Rmult_1_l (/ _)).
  assert (Nonzero : forall s, 0 <= s <= 1 -> a + s * (t * w) <> 0).
  { intros s Unit Zero%(signs_of_segment _ _ _ _ Ha Hw Unit). congruence. }
  apply divide_gives; auto using gives_single, unit_holds; [generalize (Nonzero 0)|generalize (Nonzero 1)]; lra.
Qed.

Lemma compose_gives p w cs r : gives t p w -> gives (t * w) cs r -> forall degree, gives t (compose degree cs p) r.
Proof.
  intros Hp. induction 1 as [|c cs a r Ha _ IH]; intros degree; [constructor|]. cbn [compose].
  apply truncate_gives. rewrite Rmult_assoc. constructor; auto using times_gives.
Qed.

End Small.
