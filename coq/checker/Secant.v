(** Enclosures of the difference quotients of each operation. Unlike derivatives, they exist at a kink too. *)

From Coq Require Import Bool PArith QArith Reals Lra.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
From Interval Require Import Xreal Interval.
From Tricover.checker Require Import Term Enclosure Derivative MeanValue Signs.
Local Open Scope R_scope.

Module Secants (Import A : Arithmetic).

Include Enclosing A.

(** * Signs of intervals *)

Definition signs_of i :=
  match I.sign_strict i, I.sign_large i with
  | Xgt, _ => only_positive
  | Xlt, _ => only_negative
  | Xeq, _ | _, Xeq => Signs false true false
  | _, Xgt => Signs false true true
  | _, Xlt => Signs true true false
  | _, _ => any_sign
  end.

Lemma signs_of_correct r i : member r i -> among (signs_of i) r.
Proof.
  intros H. assert (Strict := I.sign_strict_correct i). assert (Large := I.sign_large_correct i). unfold signs_of.
  destruct (I.sign_strict i); try specialize (Strict _ H); destruct (I.sign_large i); try specialize (Large _ H);
    try injection Strict as Strict; try injection Large as Large; simpl in *; all_signs.
Qed.

Definition shows s i := I.real i && implies (signs_of i) s.

Lemma shows_correct s i r : shows s i = true -> member r i -> I.real i = true /\ among s r.
Proof. intros [Real Implies]%andb_prop H. eauto using among_implies, signs_of_correct. Qed.

Definition never_negative i := negb (may_be_negative (signs_of i)).
Definition never_positive i := negb (may_be_positive (signs_of i)).

Lemma never_negative_correct i r : never_negative i = true -> member r i -> 0 <= r.
Proof.
  unfold never_negative. intros E H%signs_of_correct. revert E H. generalize (signs_of i). intros s. all_signs.
Qed.

Lemma never_positive_correct i r : never_positive i = true -> member r i -> r <= 0.
Proof.
  unfold never_positive. intros E H%signs_of_correct. revert E H. generalize (signs_of i). intros s. all_signs.
Qed.

Lemma member_between a b c i : member a i -> member b i -> between a b c -> member c i.
Proof. intros Ha Hb [B|B]; revert B; now apply contains_connected. Qed.

(** * Functions of one argument *)

(** [i] holds a number that turns the change [h] into the change [d]. *)
Definition scales i h d := exists k, member k i /\ d = k * h.

Definition secant_of (f : R -> R) i slope := forall a b, member a i -> member b i -> scales slope (b - a) (f b - f a).

Lemma secant_nai f i : secant_of f i I.nai.
Proof.
  intros a b _ _. exists ((f b - f a) / (b - a)). split; [apply member_nai|].
  destruct (Req_dec a b) as [<-|]; [ring|field; lra].
Qed.

Definition smooth_slope op i := enclose (chain op (Var 1) one) (fun _ => i).

Lemma smooth_slope_correct op i :
  I.real (enclose_unary op i) = true -> secant_of (unary_value op) i (smooth_slope op i).
Proof.
  intros Real a b Ha Hb. destruct (I.real (smooth_slope op i)) eqn:Smooth.
  2: { destruct (secant_nai (unary_value op) i a b Ha Hb) as (k & _ & E). exists k. auto using member_unreal. }
  assert (Chain := fun c (H : member c i) => enclose_correct (fun _ => i) (chain op (Var 1) one) (fun _ => c)
      (fun _ => H)).
  destruct (mean_value (unary_value op) (fun c => value (chain op (Var 1) one) (fun _ => c)) a b) as (c & Hc & _ & E).
  - intros c Hc%(member_between _ _ _ _ Ha Hb).
    destruct (chain_correct op (Var 1) one (fun _ => c)) as (_ & l & Derive & ->).
    + now apply (enclose_unary_correct op c i).
    + now apply Chain.
    + eapply is_derive_eq; [exact Derive|]. values. now rewrite Rmult_1_l.
  - eexists. split; [apply Chain, (member_between _ _ _ _ Ha Hb Hc)|]. lra.
Qed.

Definition unit := I.fromZ precision 1.

Definition abs_slope i :=
  if never_negative i then unit else if never_positive i then I.neg unit else I.join (I.neg unit) unit.

Lemma abs_slope_correct i : secant_of Rabs i (abs_slope i).
Proof.
  intros a b Ha Hb. assert (One : member 1 unit) by apply I.fromZ_correct.
  assert (Minus : member (- (1)) (I.neg unit)) by exact (I.neg_correct _ _ One). unfold abs_slope.
  destruct (never_negative i) eqn:Up; [|destruct (never_positive i) eqn:Down].
  - exists 1. rewrite !Rabs_pos_eq by eauto using never_negative_correct. split; [easy|ring].
  - exists (- (1)). rewrite !Rabs_left1 by eauto using never_positive_correct. split; [easy|ring].
  - destruct (Req_dec a b) as [<-|Apart]; [exists 1; split; [apply I.join_correct; auto|ring]|].
    set (k := (Rabs b - Rabs a) / (b - a)). assert (E : Rabs b - Rabs a = k * (b - a)) by (unfold k; field; lra).
    exists k. split; [|easy]. apply (member_between (- (1)) 1); try (apply I.join_correct; auto). left.
    revert E. unfold Rabs. repeat destruct (Rcase_abs _); destruct (Rlt_le_dec a b); nra.
Qed.

(** The slope of a root is 1/(√a + √b), which has no upper bound near 0. [root] encloses the roots. *)
Definition root_slope i root :=
  if never_positive i then I.zero else
  if never_negative i then
    let slope := I.invnz precision (I.add precision root root) in
    I.join slope (I.singleton (I.midpoint slope))  (* so that it is plainly not empty *)
  else I.upper_extent I.zero.

Lemma root_slope_correct i : secant_of sqrt i (root_slope i (enclose_unary Sqrt i)).
Proof.
  intros a b Ha Hb. unfold root_slope. destruct (never_positive i) eqn:Down; [|destruct (never_negative i) eqn:Up].
  - exists 0. rewrite !sqrt_neg_0 by eauto using never_positive_correct. split; [apply member_zero|ring].
  - destruct (Req_dec a b) as [<-|Apart];
    [eexists; split; [apply I.join_correct; right; apply I.singleton_correct|ring]|].
    assert (Sa := sqrt_sqrt a (never_negative_correct _ _ Up Ha)). assert (Pa := sqrt_pos a).
    assert (Sb := sqrt_sqrt b (never_negative_correct _ _ Up Hb)). assert (Pb := sqrt_pos b).
    assert (Sum : sqrt a + sqrt b <> 0) by nra. exists (/ (sqrt a + sqrt b)). split.
    + apply I.join_correct. left.
      assert (H := I.add_correct precision _ _ _ _ (member_unary Sqrt _ _ Ha) (member_unary Sqrt _ _ Hb)).
      apply (I.invnz_correct precision) in H; [|now intros [= Zero]].
      cbn [Xbind Xbind2] in H. unfold Xinv' in H. now rewrite is_zero_false in H.
    + replace (b - a) with (sqrt b * sqrt b - sqrt a * sqrt a) by lra. now field.
  - destruct (secant_nai sqrt i a b Ha Hb) as (k & _ & E). exists (Rabs k).
    split; [apply (I.upper_extent_correct _ _ _ member_zero), Rabs_pos|].
    assert (Rising := sqrt_le_1_alt a b). assert (Falling := sqrt_le_1_alt b a).
    unfold Rabs. destruct (Rcase_abs k), (Rle_lt_dec a b); nra.
Qed.

Lemma step_constant i : I.real (enclose_unary Step i) = true -> secant_of (unary_value Step) i I.zero.
Proof.
  intros Real a b Ha Hb. exists 0. split; [apply member_zero|]. revert Real. unfold enclose_unary.
  assert (Large := I.sign_large_correct i). assert (Strict := I.sign_strict_correct i). cbn [unary_value].
  destruct (I.real i), (I.sign_large i), (I.sign_strict i); rewrite ?nai_unreal; try easy; intros _;
    try pose proof (Large _ Ha) as La; try pose proof (Large _ Hb) as Lb;
    try pose proof (Strict _ Ha) as Sa; try pose proof (Strict _ Hb) as Sb;
    try injection La as La; try injection Lb as Lb; simpl in *; repeat destruct (Rle_dec _ _); lra.
Qed.

(** [result] is [enclose_unary op i], which the caller has already. *)
Definition unary_slope op i result :=
  if I.real result then
    match op with
    | Abs => abs_slope i
    | Sqrt => root_slope i result
    | Step => I.zero
    | _ => smooth_slope op i
    end
  else I.nai.

Theorem unary_slope_correct op i : secant_of (unary_value op) i (unary_slope op i (enclose_unary op i)).
Proof.
  unfold unary_slope. destruct (I.real _) eqn:Real; [|apply secant_nai].
  destruct op; try (now apply smooth_slope_correct).
  - apply root_slope_correct.
  - apply abs_slope_correct.
  - now apply step_constant.
Qed.

(** * Quotients *)

Definition enclose_quotient i j := if I.real i && I.real j then I.div precision i j else I.nai.

Lemma enclose_quotient_correct r s i j : member r i -> member s j ->
  member (r * / s) (enclose_quotient i j) /\
  (I.real (enclose_quotient i j) = true -> I.real i = true /\ I.real j = true /\ s <> 0).
Proof.
  intros Hr Hs. unfold enclose_quotient.
  destruct (I.real i), (I.real j); cbn [andb]; try (split; [apply member_nai|now rewrite nai_unreal]).
  assert (H := I.div_correct precision _ _ _ _ Hr Hs). cbn [Xbind2] in H. unfold Xdiv' in H.
  destruct (is_zero_spec s); [|easy]. apply nan_unreal in H. split; [now apply member_unreal|congruence].
Qed.

End Secants.
