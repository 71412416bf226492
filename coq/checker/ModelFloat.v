(** The rounding errors of primitive floats, and upper bounds that are computed with them.

    A sum or product is finite only if its operands are. So every lemma asks that the last result
    be finite, and no operation has to look for an overflow. *)

From Coq Require Import ZArith List Reals Lra Floats.
From Flocq Require Import Core BinarySingleNaN Relative Plus_error.
From Flocq Require IEEE754.PrimFloat.
Import IEEE754.PrimFloat.
Local Open Scope R_scope.

Notation float := PrimFloat.float.

(** The real number of a float, and 0 if it has none. *)
Definition real (x : float) : R := B2R (Prim2B x).
Definition finite (x : float) := PrimFloat.is_finite x = true.

(** A rounding errs by at most [epsilon] of its argument, and by [underflow] besides. *)
Definition epsilon := / 2 ^ 53.
Definition tiny := bpow radix2 (-500).
Definition underflow := epsilon * tiny * tiny.

Lemma epsilon_range : 0 < epsilon < / 1000.
Proof. unfold epsilon. lra. Qed.

Lemma tiny_range : 0 < tiny <= 1.
Proof. split; [apply bpow_gt_0|now apply (bpow_le radix2 _ 0)]. Qed.

Lemma underflow_range : 0 < underflow <= epsilon * tiny.
Proof.
  assert (E := epsilon_range). assert (T := tiny_range).
  assert (0 < epsilon * tiny) by nra. unfold underflow. nra.
Qed.

Lemma real_literal x : real x = SF2R radix2 (Prim2SF x).
Proof. unfold real, Prim2B. apply B2R_SF2B. Qed.

(** Replaces [real x], for a literal [x], by a quotient of integers. *)
Ltac literal x :=
  rewrite (real_literal x);
  let parts := eval vm_compute in (Prim2SF x) in change (Prim2SF x) with parts;
  unfold SF2R, F2R; cbn [Fnum Fexp cond_Zopp SpecFloat.cond_Zopp Z.opp].

Lemma real_zero : real 0 = 0.
Proof. now literal 0%float. Qed.

Lemma real_one : real 1 = 1.
Proof. literal 1%float. simpl. lra. Qed.

Lemma real_epsilon : real 0x1p-53 = epsilon.
Proof. literal 0x1p-53%float. unfold epsilon. simpl. lra. Qed.

Lemma real_opp x : real (- x) = - real x.
Proof. unfold real. now rewrite opp_equiv, B2R_Bopp. Qed.

Lemma real_minus_one : real (-1) = -1.
Proof. change (-1)%float with (- (1))%float. now rewrite real_opp, real_one. Qed.

Lemma real_abs x : real (abs x) = Rabs (real x).
Proof. unfold real. now rewrite abs_equiv, B2R_Babs. Qed.

Lemma finite_abs x : finite (abs x) -> finite x.
Proof. unfold finite. now rewrite !is_finite_equiv, abs_equiv, is_finite_Babs. Qed.

Lemma abs_finite x : finite x -> finite (abs x).
Proof. unfold finite. now rewrite !is_finite_equiv, abs_equiv, is_finite_Babs. Qed.

Lemma ltb_real x y : finite x -> finite y -> if (x <? y)%float then real x < real y else real y <= real x.
Proof.
  unfold finite. rewrite !is_finite_equiv. intros Fx Fy.
  rewrite ltb_equiv, Bltb_correct by easy. now case Rlt_bool_spec.
Qed.

Definition lesser x y := if (x <? y)%float then x else y.

(** * One rounding *)

Definition rounds z r := Rabs (real z - r) <= epsilon * Rabs r + underflow.

Local Notation nearest := (round radix2 (SpecFloat.fexp prec emax) (round_mode mode_NE)).

Lemma epsilon_unit : u_ro radix2 prec = epsilon.
Proof. unfold u_ro, epsilon. simpl. lra. Qed.

Lemma nearest_rounds z r : real z = nearest r -> rounds z r.
Proof.
  unfold rounds. intros ->.
  destruct (error_N_FLT radix2 (-1074) prec eq_refl (fun n => negb (Z.even n)) r)
    as (e & a & Relative & Absolute & _ & E).
  fold (u_ro radix2 prec) in Relative. rewrite epsilon_unit in Relative.
  change (nearest r = r * (1 + e) + a) in E. replace (nearest r - r) with (e * r + a) by lra.
  eapply Rle_trans; [apply Rabs_triang|]. rewrite Rabs_mult.
  apply Rplus_le_compat; [apply Rmult_le_compat_r; auto using Rabs_pos|].
  apply (Rle_trans _ _ _ Absolute). unfold underflow, tiny. rewrite <- epsilon_unit. unfold u_ro.
  rewrite !Rmult_assoc, <- !bpow_plus. apply Rmult_le_compat_l; [lra|now apply bpow_le].
Qed.

Lemma overflow_infinite (z : binary_float prec emax) s :
  B2SF z = binary_overflow prec emax mode_NE s -> is_finite z <> true.
Proof. now destruct z. Qed.

Lemma add_nearest x y : finite (x + y) -> finite x /\ finite y /\ real (x + y) = nearest (real x + real y).
Proof.
  unfold finite, real. rewrite !is_finite_equiv, add_equiv. intros F.
  assert (Operands : is_finite (Prim2B x) = true /\ is_finite (Prim2B y) = true).
  { now destruct (Prim2B x) as [|[]| |], (Prim2B y) as [|[]| |]. }
  destruct Operands as [Fx Fy]. generalize (Bplus_correct _ _ Hprec Hmax mode_NE _ _ Fx Fy).
  case Rlt_bool; [easy|]. now intros [Overflow%overflow_infinite _].
Qed.

(** A sum does not underflow. Its error is relative both to the exact sum and to the rounded one. *)
Lemma add_error x y : finite (x + y) ->
  finite x /\ finite y /\
  Rabs (real (x + y) - (real x + real y)) <= epsilon * Rabs (real x + real y) /\
  Rabs (real (x + y) - (real x + real y)) <= epsilon * Rabs (real (x + y)).
Proof.
  intros (Fx & Fy & ->)%add_nearest. do 2 (split; [easy|]).
  assert (Gx := generic_format_B2R _ _ (Prim2B x)). assert (Gy := generic_format_B2R _ _ (Prim2B y)).
  set (s := real x + real y). rewrite <- epsilon_unit. split.
  - destruct (@FLT_plus_error_N_ex radix2 (-1074) prec Hprec (fun n => negb (Z.even n)) _ _ Gx Gy) as (e & He & E).
    change (nearest s = s * (1 + e)) in E. replace (nearest s - s) with (e * s) by lra.
    rewrite Rabs_mult. apply Rmult_le_compat_r; [apply Rabs_pos|].
    apply (Rle_trans _ _ _ He), u_rod1pu_ro_le_u_ro.
  - destruct (@FLT_plus_error_N_round_ex radix2 (-1074) prec Hprec (fun n => negb (Z.even n)) _ _ Gx Gy)
      as (e & He & E).
    change (s = nearest s * (1 + e)) in E. replace (nearest s - s) with (- e * nearest s) by lra.
    rewrite Rabs_mult, Rabs_Ropp. apply Rmult_le_compat_r; auto using Rabs_pos.
Qed.

Lemma add_rounds x y : finite (x + y) -> finite x /\ finite y /\ rounds (x + y) (real x + real y).
Proof. intros H%add_nearest. intuition auto using nearest_rounds. Qed.

Lemma mul_rounds x y : finite (x * y) -> finite x /\ finite y /\ rounds (x * y) (real x * real y).
Proof.
  unfold finite. rewrite !is_finite_equiv, mul_equiv. intros F.
  generalize (Bmult_correct _ _ Hprec Hmax mode_NE (Prim2B x) (Prim2B y)).
  case Rlt_bool; [|now intros Overflow%overflow_infinite].
  intros (E & Operands & _). rewrite F in Operands. apply eq_sym, andb_prop in Operands.
  repeat split; try easy. apply nearest_rounds. unfold real. now rewrite mul_equiv.
Qed.

Lemma div_rounds x y : finite (x / y) -> real y <> 0 -> finite x /\ rounds (x / y) (real x / real y).
Proof.
  unfold finite. rewrite !is_finite_equiv, div_equiv. intros F Divisor.
  generalize (Bdiv_correct _ _ Hprec Hmax mode_NE (Prim2B x) (Prim2B y) Divisor).
  case Rlt_bool; [|now intros Overflow%overflow_infinite].
  intros (E & Operand & _). split; [now rewrite <- Operand|].
  apply nearest_rounds. unfold real. now rewrite div_equiv.
Qed.

(** * Upper bounds *)

(** Makes up for one rounding of a number that is not negative, and adds [tiny]. *)
Definition above z := ((z + 0x1p-499) * 0x1.0000000000002p0)%float.

Lemma above_finite z : finite (above z) -> finite z.
Proof. now intros [[F _]%add_rounds _]%mul_rounds. Qed.

Lemma rounds_down z r s : rounds z r -> 0 <= s <= r -> (1 - epsilon) * s - epsilon * tiny <= real z.
Proof.
  intros H%Rabs_le_inv Range. rewrite Rabs_pos_eq in H by lra.
  assert (E := epsilon_range). assert (U := underflow_range). nra.
Qed.

Lemma above_correct z r : finite (above z) -> rounds z r -> 0 <= r -> r + tiny <= real (above z).
Proof.
  intros ((_ & _ & Sum)%add_rounds & _ & Product)%mul_rounds First Sign.
  assert (Step : real 0x1p-499 = 2 * tiny).
  { literal 0x1p-499%float. change (IZR _) with (bpow radix2 52) at 1.
    change 2 with (bpow radix2 1). unfold tiny. now rewrite <- !bpow_plus. }
  assert (Factor : real 0x1.0000000000002p0 = 1 + 4 * epsilon).
  { literal 0x1.0000000000002p0%float. unfold epsilon. simpl. lra. }
  rewrite Step in Sum. rewrite Factor in Product. assert (T := tiny_range).
  apply (rounds_down _ _ r) in First; [|lra].
  apply (rounds_down _ _ ((1 - epsilon) * r + 1.9 * tiny)) in Sum; [|unfold epsilon in *; lra].
  apply (rounds_down _ _ ((1 + epsilon * 1.5) * r + 1.8 * tiny)) in Product; unfold above, epsilon in *; lra.
Qed.

Definition add_up x y := above (x + y).
Definition mul_up x y := above (x * y).
Infix "+^" := add_up (at level 50, left associativity).
Infix "*^" := mul_up (at level 40, left associativity).

(** [x] is at least the magnitude of [r], or says nothing. *)
Definition caps x r := finite x -> Rabs r <= real x.

Lemma caps_weaken x r s : caps x r -> Rabs s <= Rabs r -> caps x s.
Proof. intros H Less F%H. lra. Qed.

Lemma caps_equal x r s : caps x r -> r = s -> caps x s.
Proof. now intros H <-. Qed.

Lemma caps_Rabs x r : caps x r -> caps x (Rabs r).
Proof. unfold caps. now rewrite Rabs_Rabsolu. Qed.

Lemma caps_zero : caps 0 0.
Proof. intros _. rewrite real_zero, Rabs_R0. lra. Qed.

Lemma caps_abs x : caps (abs x) (real x).
Proof. intros _. rewrite real_abs. lra. Qed.

Lemma add_up_finite x y : finite (x +^ y) -> finite x /\ finite y.
Proof. now intros H%above_finite%add_rounds. Qed.

Lemma add_up_correct x y r s : finite (x +^ y) -> caps x r -> caps y s -> Rabs r + Rabs s + tiny <= real (x +^ y).
Proof.
  intros F Hx Hy. destruct (add_rounds x y (above_finite _ F)) as (Fx%Hx & Fy%Hy & Sum).
  assert (R := Rabs_pos r). assert (S := Rabs_pos s).
  apply (above_correct _ _ F) in Sum; unfold add_up; lra.
Qed.

Lemma caps_add x y r s : caps x r -> caps y s -> caps (x +^ y) (r + s).
Proof.
  intros Hx Hy F. generalize (add_up_correct _ _ _ _ F Hx Hy), (Rabs_triang r s), tiny_range. lra.
Qed.

Lemma caps_mul x y r s : caps x r -> caps y s -> caps (x *^ y) (r * s).
Proof.
  intros Hx Hy F. destruct (mul_rounds x y (above_finite _ F)) as (Fx%Hx & Fy%Hy & Product).
  assert (R := Rabs_pos r). assert (S := Rabs_pos s). assert (T := tiny_range).
  rewrite Rabs_mult. apply (above_correct _ _ F) in Product; unfold mul_up; nra.
Qed.

Definition total := List.fold_right add_up 0%float.

(** * Many roundings *)

(** The relative error after [n] roundings in a row, which is (1 + epsilon)^n - 1, and a bound for it. *)
Fixpoint drift n := match n with O => 0 | S n => drift n * (1 + epsilon) + epsilon end.

Fixpoint roundoff n :=
  match n with O => 0%float | S n => roundoff n *^ 0x1.0000000000001p0 +^ 0x1p-53 end.

Lemma drift_nonnegative n : 0 <= drift n.
Proof. assert (E := epsilon_range). induction n; simpl; nra. Qed.

Lemma drift_rises n m : (n <= m)%nat -> drift n <= drift m.
Proof. induction 1 as [|m]; simpl; [lra|]. generalize (drift_nonnegative m), epsilon_range. nra. Qed.

Lemma caps_epsilon : caps 0x1p-53 epsilon.
Proof. intros _. rewrite real_epsilon, Rabs_pos_eq; generalize epsilon_range; lra. Qed.

Lemma caps_roundoff n : caps (roundoff n) (drift n).
Proof.
  induction n as [|n IH]; [exact caps_zero|].
  apply caps_add; [apply caps_mul; [exact IH|]|exact caps_epsilon].
  intros _. literal 0x1.0000000000001p0%float. unfold epsilon. rewrite Rabs_pos_eq; simpl; lra.
Qed.

(** [value] was computed for [exact] with at most [n] roundings in a row, from terms whose magnitudes add up
    to at most [gross]. The magnitudes of its own terms add up to [size]. *)
Definition near n (value size exact gross : R) :=
  0 <= gross /\ size <= (1 + drift n) * gross /\ Rabs (value - exact) <= drift n * gross.

Lemma near_weaken n m v s x x' g g' : near n v s x g -> (n <= m)%nat -> x = x' -> g <= g' -> near m v s x' g'.
Proof.
  intros (Gross & Size & Error) Later%drift_rises <- Greater. assert (D := drift_nonnegative n).
  repeat split; nra.
Qed.

Lemma near_zero n : near n 0 0 0 0.
Proof. unfold near. rewrite Rminus_0_r, Rabs_R0. lra. Qed.

(** Terms that are kept apart need no rounding. *)
Lemma near_apart n v s x g v' s' x' g' :
  near n v s x g -> near n v' s' x' g' -> near n (v + v') (s + s') (x + x') (g + g').
Proof. intros (? & ? & ?%Rabs_le_inv) (? & ? & ?%Rabs_le_inv). repeat split; try apply Rabs_le; lra. Qed.

Lemma near_times n t v s x g : Rabs t <= 1 -> near n v s x g -> near n (t * v) s (t * x) g.
Proof.
  intros Unit (? & ? & ?). repeat split; try easy.
  rewrite <- Rmult_minus_distr_l, Rabs_mult. generalize (Rabs_pos (v - x)). nra.
Qed.

(** One more rounding, of the result of [n]. *)
Lemma near_again n v s v' s' x g : near 1 v' s' v s -> near n v s x g -> near (S n) v' s' x g.
Proof.
  intros (? & ? & ?%Rabs_le_inv) (? & ? & ?%Rabs_le_inv). assert (E := epsilon_range). simpl in *.
  repeat split; try apply Rabs_le; simpl; nra.
Qed.

Lemma near_once v x g : Rabs x <= g -> Rabs (v - x) <= epsilon * g -> near 1 v (Rabs v) x g.
Proof. intros Gross Error. generalize (Rabs_pos x), (Rabs_triang_inv v x). unfold near. simpl. lra. Qed.
