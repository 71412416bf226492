(** Enclosures of terms, in the Interval library's arithmetic: on primitive floats, and on wide ones. *)

From Coq Require Import ZArith QArith Reals Lra.
From Interval Require Import Xreal Basic Interval Float_full Primitive_ops Specific_bigint Specific_ops.
From Tricover.checker Require Import Term AtancEnclosure.
Local Open Scope R_scope.

Lemma cos_turns r k : cos (r - IZR k * (2 * PI)) = cos r.
Proof.
  assert (Sine : sin (IZR k * PI) = 0) by (apply sin_eq_0_1; now exists k).
  replace (IZR k * (2 * PI)) with (2 * (IZR k * PI)) by ring. rewrite cos_minus, cos_2a_sin, sin_2a, Sine. ring.
Qed.

Lemma sin_turns r k : sin (r - IZR k * (2 * PI)) = sin r.
Proof. rewrite <- !cos_shift, <- (cos_turns (PI / 2 - r) (- k)), opp_IZR. f_equal. ring. Qed.

Module Type Arithmetic.
  Declare Module I : IntervalOps.
  Parameter precision : I.precision.
  (** How many terms fill the precision, if each gains nearly three bits. *)
  Parameter terms : nat.
End Arithmetic.

Module Enclosing (Import A : Arithmetic).

Module Atancs := AtancEnclosing I.

Definition member r i := contains (I.convert i) (Xreal r).

(** An interval that is not [I.real] holds every number, and vouches for no domain. *)
Lemma member_unreal r i : I.real i = false -> member r i.
Proof. unfold member. rewrite I.real_correct. now destruct (I.convert i). Qed.

Lemma nan_unreal i : contains (I.convert i) Xnan -> I.real i = false.
Proof. rewrite I.real_correct. now destruct (I.convert i). Qed.

Lemma nai_unreal : I.real I.nai = false.
Proof. now rewrite I.real_correct, I.nai_correct. Qed.

Lemma member_nai r : member r I.nai.
Proof. apply member_unreal, nai_unreal. Qed.

Definition enclose_rational q :=
  match Qden q with
  | 1%positive => I.fromZ precision (Qnum q)
  | d => I.div precision (I.fromZ precision (Qnum q)) (I.fromZ precision (Zpos d))
  end.

Lemma enclose_rational_correct q : member (Q2R q) (enclose_rational q).
Proof.
  destruct q as [n d].
  assert (H := I.div_correct precision _ _ _ _ (I.fromZ_correct precision n) (I.fromZ_correct precision (Zpos d))).
  cbn [Xbind2] in H. unfold Xdiv' in H. rewrite is_zero_false in H by now apply IZR_neq.
  destruct d; try exact H. rewrite Q2R_integer. apply I.fromZ_correct.
Qed.

Lemma member_zero : member 0 I.zero.
Proof. unfold member. rewrite I.zero_correct. simpl. lra. Qed.

(** The library follows the shape of a sine or a cosine only near 0, so whole turns are taken off an angle beyond 4.
    Its result can also be much wider at a single point than around it; adding zero widens the point. *)
Definition periodic (wave : I.type -> I.type) i :=
  let plain := wave (I.add precision i I.zero) in
  if I.subset i (I.join (I.fromZ precision (-4)) (I.fromZ precision 4)) then plain else
  let turn := I.mul precision (I.fromZ precision 2) (I.pi precision) in
  let turns := I.nearbyint rnd_NE (I.singleton (I.midpoint (I.div precision i turn))) in
  I.meet plain (wave (I.sub precision i (I.mul precision turns turn))).

Lemma periodic_correct (f : R -> R) wave r i :
  (forall r i, member r i -> member (f r) (wave i)) -> (forall r k, f (r - IZR k * (2 * PI)) = f r) ->
  member r i -> member (f r) (periodic wave i).
Proof.
  intros Wave Period H. unfold periodic.
  assert (Plain : member (f r) (wave (I.add precision i I.zero))).
  { apply Wave. rewrite <- (Rplus_0_r r). exact (I.add_correct _ _ _ _ _ H member_zero). }
  destruct (I.subset _ _); [easy|]. apply I.meet_correct; [easy|]. set (middle := I.midpoint _).
  assert (Turns := I.nearbyint_correct rnd_NE _ _ (I.singleton_correct middle)).
  assert (Turn := I.mul_correct precision _ _ _ _ (I.fromZ_correct precision 2) (I.pi_correct precision)).
  assert (Rest := I.sub_correct precision _ _ _ _ H (I.mul_correct precision _ _ _ _ Turns Turn)).
  apply Wave in Rest. unfold Rnearbyint in Rest. now rewrite Period in Rest.
Qed.

(** The library's root of a negative interval has no upper end, although the root is 0 there. *)
Definition enclose_unary op i :=
  if I.real i then
    match op with
    | Neg => I.neg i
    | Inv => I.inv precision i
    | Pow 2 => I.sqr precision i
    | Pow n => I.power_int precision i (Zpos n)
    | Sqrt => match I.sign_large i with Xlt => I.zero | _ => I.sqrt precision i end
    | Abs => I.abs i
    | Step =>
      match I.sign_large i, I.sign_strict i with
      | (Xgt | Xeq), _ => I.fromZ precision 1
      | _, Xlt => I.zero
      | _, _ => I.nai
      end
    | Sin => periodic (I.sin precision) i
    | Cos => periodic (I.cos precision) i
    | Atan => I.atan precision i
    | Exp => I.exp precision i
    | Ln => I.ln precision i
    | Atanc k => Atancs.enclose precision terms k i
    end
  else I.nai.

Definition enclose_binary op i j :=
  if (I.real i && I.real j)%bool then
    match op with
    | Add => I.add precision i j
    | Sub => I.sub precision i j
    | Mul => I.mul precision i j
    | Min => I.meet (I.join i j) (I.meet (I.lower_extent i) (I.lower_extent j))
    | Max => I.meet (I.join i j) (I.meet (I.upper_extent i) (I.upper_extent j))
    end
  else I.nai.

Fixpoint enclose t (sides : positive -> I.type) :=
  match t with
  | Num q => enclose_rational q
  | Pi => I.pi precision
  | Var v => sides v
  | Unary op a => enclose_unary op (enclose a sides)
  | Binary op a b => enclose_binary op (enclose a sides) (enclose b sides)
  end.

Lemma enclose_unary_correct op r i :
  member r i -> I.real (enclose_unary op i) = true ->
  I.real i = true /\ domain op r /\ member (unary_value op r) (enclose_unary op i).
Proof.
  unfold enclose_unary. destruct (I.real i); [|now rewrite nai_unreal]. intros H Real. split; [easy|].
  destruct op; try (split; [exact Logic.I|]).
  - exact (I.neg_correct _ _ H).
  - apply (I.inv_correct precision) in H. cbn [Xbind] in H. unfold Xinv' in H.
    destruct (is_zero_spec r); [apply nan_unreal in H; congruence|easy].
  - assert (Power := I.power_int_correct precision (Zpos n) _ _ H).
    destruct n as [|[| |]|]; try exact Power.
    replace (unary_value _ r) with (Rsqr r) by (unfold Rsqr; simpl; ring). exact (I.sqr_correct _ _ _ H).
  - assert (Sign := I.sign_large_correct i). destruct (I.sign_large i); try exact (I.sqrt_correct _ _ _ H).
    cbn [unary_value]. rewrite sqrt_neg_0 by apply (Sign _ H). apply member_zero.
  - exact (I.abs_correct _ _ H).
  - assert (Large := I.sign_large_correct i). assert (Strict := I.sign_strict_correct i). cbn [unary_value].
    destruct (I.sign_large i), (I.sign_strict i); try apply member_nai;
      destruct (Rle_dec 0 r);
      try apply I.fromZ_correct; try apply member_zero; exfalso;
      try (specialize (Strict _ H); simpl in Strict); try (specialize (Large _ H); simpl in Large);
      try injection Large; lra.
  - exact (periodic_correct sin _ _ _ (fun r i => I.sin_correct precision i (Xreal r)) sin_turns H).
  - exact (periodic_correct cos _ _ _ (fun r i => I.cos_correct precision i (Xreal r)) cos_turns H).
  - exact (I.atan_correct _ _ _ H).
  - exact (I.exp_correct _ _ _ H).
  - apply (I.ln_correct precision) in H. cbn [Xbind] in H. unfold Xln' in H.
    destruct (is_positive_spec r); [easy|apply nan_unreal in H; congruence].
  - now apply Atancs.enclose_correct.
Qed.

Lemma member_unary op r i : member r i -> member (unary_value op r) (enclose_unary op i).
Proof.
  intros H. destruct (I.real (enclose_unary op i)) eqn:Real; [|now apply member_unreal].
  now apply enclose_unary_correct.
Qed.

Lemma member_binary op r s i j : member r i -> member s j -> member (binary_value op r s) (enclose_binary op i j).
Proof.
  intros Hr Hs. unfold enclose_binary. destruct (_ && _)%bool; [|apply member_nai].
  destruct op; cbn [binary_value].
  - exact (I.add_correct _ _ _ _ _ Hr Hs).
  - exact (I.sub_correct _ _ _ _ _ Hr Hs).
  - exact (I.mul_correct _ _ _ _ _ Hr Hs).
  - repeat apply I.meet_correct; eauto using I.lower_extent_correct, Rmin_l, Rmin_r.
    apply I.join_correct, Rmin_case; auto.
  - repeat apply I.meet_correct; eauto using I.upper_extent_correct, Rmax_l, Rmax_r.
    apply I.join_correct, Rmax_case; auto.
Qed.

Lemma real_binary op i j : I.real (enclose_binary op i j) = true -> I.real i = true /\ I.real j = true.
Proof. unfold enclose_binary. now destruct (I.real i), (I.real j); cbn [andb]; rewrite ?nai_unreal. Qed.

Definition within (sides : positive -> I.type) (x : point) := forall v, member (x v) (sides v).

Definition encloses sides t i := forall x, within sides x -> member (value t x) i /\ (I.real i = true -> defined t x).

Lemma encloses_unary sides op a i : encloses sides a i -> encloses sides (Unary op a) (enclose_unary op i).
Proof.
  intros H x [Member Defined]%H. split; [now apply member_unary|].
  intros Real%(enclose_unary_correct _ _ _ Member). simpl. tauto.
Qed.

Lemma encloses_binary sides op a b i j :
  encloses sides a i -> encloses sides b j -> encloses sides (Binary op a b) (enclose_binary op i j).
Proof.
  intros Ha Hb x H. destruct (Ha x H), (Hb x H). split; [now apply member_binary|].
  intros Real%real_binary. simpl. tauto.
Qed.

Theorem enclose_correct sides t : encloses sides t (enclose t sides).
Proof.
  induction t; cbn [enclose]; auto using encloses_unary, encloses_binary; intros x H; (split; [|easy]).
  - apply enclose_rational_correct.
  - apply I.pi_correct.
  - apply H.
Qed.

Corollary enclose_value t sides x : within sides x -> member (value t x) (enclose t sides).
Proof. apply enclose_correct. Qed.

End Enclosing.

Module Doubles.
  Module I := FloatIntervalFull PrimitiveFloat.
  Definition precision := PrimitiveFloat.PtoP 53.
  Definition terms := 19%nat.
End Doubles.

(** Wide floats are fifty times slower than doubles. But they round only what is inexact, and never underflow. *)
Module WideFloats.
  Module F := SpecificFloat BigIntRadix2.
  Module I := FloatIntervalFull F.
  Definition precision := F.PtoP 192.
  Definition terms := 69%nat.
End WideFloats.

Module Wide := Enclosing WideFloats.

(** Unless they are qualified, the names are those for doubles. *)
Export Doubles.
Include Enclosing Doubles.
