(** The sign of a model, and of a weighted sum of models.

    The terms of degree 1 and 2 are bounded together, and the others by their magnitudes. *)

From Coq Require Import Bool Reals Lra Floats List.
From Tricover.checker Require Import ModelFloat ModelForm Model.
Import ListNotations.
Local Open Scope R_scope.

(** * Linear and quadratic forms as lists *)

Fixpoint as_linear p : option (list float) :=
  match p with
  | Empty => Some []
  | Split Empty q => option_map (cons 0%float) (as_linear q)
  | Split (Coefficient c) q => option_map (cons c) (as_linear q)
  | _ => None
  end.

(** A row for each axis, which starts with the coefficient of its square. *)
Fixpoint as_quadratic p : option (list (list float)) :=
  match p with
  | Empty => Some []
  | Split p q => match as_linear p with Some row => option_map (cons row) (as_quadratic q) | None => None end
  | Coefficient _ => None
  end.

Fixpoint linear_value (t : cube) i l := match l with [] => 0 | a :: l => t i * real a + linear_value t (S i) l end.

Fixpoint quadratic_value (t : cube) i rows :=
  match rows with [] => 0 | row :: rows => t i * linear_value t i row + quadratic_value t (S i) rows end.

Lemma as_linear_value t p : forall i l, as_linear p = Some l -> form_value t i p = linear_value t i l.
Proof.
  induction p as [| |[] _ q IH]; intros i l; try easy; simpl; [now intros [= <-]|..];
    destruct (as_linear q) as [rest|]; try easy; intros [= <-]; simpl; now rewrite (IH _ rest), ?real_zero.
Qed.

Lemma as_quadratic_value t p : forall i rows, as_quadratic p = Some rows -> form_value t i p = quadratic_value t i rows.
Proof.
  induction p as [| |p _ q IH]; intros i rows; try easy; simpl; [now intros [= <-]|].
  destruct (as_linear p) as [row|] eqn:E, (as_quadratic q) as [rest|]; try easy. intros [= <-].
  simpl. now rewrite (IH _ rest), (as_linear_value _ _ _ _ E).
Qed.

Local Notation first := (hd 0%float).

Lemma linear_value_first t i l : linear_value t i l = t i * real (first l) + linear_value t (S i) (tl l).
Proof. destruct l; simpl; rewrite ?real_zero; ring. Qed.

(** * Losses *)

(** [r] is at least [- loss]. *)
Definition loses loss r := caps loss (Rmin r 0).

Lemma loses_bound loss r s : caps loss s -> - Rabs s <= r -> loses loss r.
Proof. intros H Bound. apply (caps_weaken _ _ _ H). unfold Rmin. destruct (Rle_dec _ _); split_Rabs; lra. Qed.

Lemma caps_loses loss r : caps loss r -> loses loss r.
Proof. intros H. apply (loses_bound _ _ _ H). split_Rabs; lra. Qed.

Lemma loses_add x y r s sum : loses x r -> loses y s -> sum = r + s -> loses (x +^ y) sum.
Proof.
  intros Hx Hy ->. apply (loses_bound _ _ _ (caps_add _ _ _ _ Hx Hy)).
  generalize (Rmin_l r 0), (Rmin_l s 0). split_Rabs; lra.
Qed.

Lemma caps_unit x r t : caps x r -> Rabs t <= 1 -> caps x (t * r).
Proof. intros H Unit. apply (caps_weaken _ _ _ H). rewrite Rabs_mult. generalize (Rabs_pos r). nra. Qed.

(** * A parabola

    On [-1, 1], a * t + q * t * t is least at an end, or else at its vertex, where it is - a * a / (4 * q). *)

Definition parabola_loss a q :=
  if is_finite q then
    if (0 <? q)%float then
      if (is_finite (q +^ q) && is_finite a && (q +^ q <? abs a)%float)%bool then above (abs a + - q)
      else above (abs a / q) *^ abs a *^ 0.25
    else abs a +^ abs q
  else nan.

Lemma caps_above z r : (finite z -> rounds z r) -> 0 <= r -> caps (above z) r.
Proof.
  intros H Sign F. rewrite Rabs_pos_eq by easy.
  generalize (above_correct _ _ F (H (above_finite _ F)) Sign), tiny_range. lra.
Qed.

Lemma end_loss a q t : Rabs t <= 1 -> 0 <= 2 * real q <= Rabs (real a) ->
  loses (above (abs a + - q)) (t * real a + t * t * real q).
Proof.
  intros Unit Steep. apply (loses_bound _ _ (Rabs (real a) + - real q)).
  - apply caps_above; [|lra]. rewrite <- real_abs, <- real_opp. apply add_rounds.
  - rewrite Rabs_pos_eq by lra. apply Raux.Rabs_le_inv in Unit.
    assert (0 <= real q * ((1 + t) * (1 + t)) /\ 0 <= real q * ((1 - t) * (1 - t))) by (split; apply Rmult_le_pos; nra).
    split_Rabs; nra.
Qed.

Lemma vertex_loss a q t : 0 < real q -> loses (above (abs a / q) *^ abs a *^ 0.25) (t * real a + t * t * real q).
Proof.
  intros Convex. assert (Quarter : caps 0.25 (/ 4)).
  { intros _. literal 0.25%float. rewrite Rabs_pos_eq; simpl; lra. }
  assert (Ratio : caps (above (abs a / q)) (real a / real q)).
  { apply (caps_weaken _ (Rabs (real a) / real q)); [apply caps_above|].
    - intros F. rewrite <- real_abs. apply div_rounds; [easy|lra].
    - apply Rle_mult_inv_pos; auto using Rabs_pos.
    - unfold Rdiv. rewrite !Rabs_mult, Rabs_Rabsolu. lra. }
  apply (loses_bound _ _ _ (caps_mul _ _ _ _ (caps_mul _ _ _ _ Ratio (caps_abs a)) Quarter)).
  set (k := real a / real q). replace (real a) with (k * real q) by (unfold k; field; lra).
  assert (0 <= real q * (t + k / 2) ^ 2) by (apply Rmult_le_pos; [lra|apply pow2_ge_0]). split_Rabs; lra.
Qed.

Lemma parabola_loss_correct a q t : Rabs t <= 1 -> loses (parabola_loss a q) (t * real a + t * t * real q).
Proof.
  intros Unit. unfold parabola_loss. destruct (is_finite q) eqn:Fq; [|discriminate].
  assert (Convex := ltb_real 0 q eq_refl Fq). rewrite real_zero in Convex. destruct (0 <? q)%float.
  - destruct (_ && _)%bool eqn:E; [|now apply vertex_loss].
    apply andb_prop in E as [[Ftwice Fa%abs_finite]%andb_prop Steep]. apply (end_loss _ _ _ Unit).
    assert (Self : caps q (real q)) by (intros _; rewrite Rabs_pos_eq; lra).
    generalize (ltb_real _ _ Ftwice Fa), (caps_add _ _ _ _ Self Self Ftwice), (Rle_abs (real q + real q)).
    rewrite Steep, real_abs. lra.
  - rewrite Rmult_assoc. apply caps_loses, caps_add; auto using caps_unit, caps_abs.
Qed.

(** * Mixed terms

    For |h| <= |c|, the term c * t * u is at least - |c| + h * (t + sign c * u), as |t +- u| <= 1 +- t * u.
    So it may pass h to the linear terms a * t + b * u, and we choose h to bring both nearer to 0. *)

Definition shift c a b :=
  if Bool.eqb (c <? 0)%float (xorb (a <? 0)%float (b <? 0)%float) then
    let h := lesser (abs c) (lesser (abs a) (abs b)) in if (a <? 0)%float then h else (- h)%float
  else 0%float.

Definition at_most c h := if (is_finite h && negb (abs c <? abs h)%float)%bool then h else 0%float.

Lemma at_most_correct c h : finite c -> Rabs (real (at_most c h)) <= Rabs (real c).
Proof.
  intros Fc%abs_finite. unfold at_most. destruct (_ && _)%bool eqn:E; [|rewrite real_zero, Rabs_R0; apply Rabs_pos].
  apply andb_prop in E as [Fh%abs_finite Less]. generalize (ltb_real _ _ Fc Fh).
  rewrite !real_abs. now destruct (_ <? _)%float.
Qed.

Lemma mixed_bound c h t u : Rabs h <= c -> Rabs t <= 1 -> Rabs u <= 1 -> - c <= c * t * u - h * t - h * u.
Proof.
  intros ?%Raux.Rabs_le_inv ?%Raux.Rabs_le_inv ?%Raux.Rabs_le_inv.
  assert (0 <= (c + h) * ((1 - t) * (1 - u))) by (repeat apply Rmult_le_pos; lra).
  assert (0 <= (c - h) * ((1 + t) * (1 + u))) by (repeat apply Rmult_le_pos; lra). lra.
Qed.

(** The new linear coefficients, and the loss, which includes their rounding errors. *)
Definition trade c a b :=
  let h := at_most c (shift c a b) in
  let a' := (a + h)%float in
  let b' := (b + if c <? 0 then - h else h)%float in
  (a', b', abs c +^ (0x1p-53 *^ abs a' +^ 0x1p-53 *^ abs b')).

Lemma caps_add_error x y : caps (0x1p-53 *^ abs (x + y)) (real x + real y - real (x + y)).
Proof.
  intros F. destruct (mul_rounds _ _ (above_finite _ F)) as (_ & (_ & _ & _ & Error)%finite_abs%add_error & _).
  revert F. apply (caps_weaken _ _ _ (caps_mul _ _ _ _ caps_epsilon (caps_abs _))).
  rewrite Rabs_minus_sym, Rabs_mult, (Rabs_pos_eq epsilon); generalize epsilon_range; lra.
Qed.

Lemma trade_correct c a b t u : Rabs t <= 1 -> Rabs u <= 1 ->
  let '(a', b', loss) := trade c a b in
  loses loss (real c * t * u + t * (real a - real a') + u * (real b - real b')).
Proof.
  intros T U. unfold trade. assert (Small := at_most_correct c (shift c a b)).
  set (h := at_most _ _) in *. set (k := if (c <? 0)%float then _ else _).
  apply (loses_add _ _ (real c * t * u - real h * t - real k * u)
           (t * (real a + real h - real (a + h)) + u * (real b + real k - real (b + k)))); [| |ring].
  - intros F. assert (Fc := finite_abs _ F). specialize (Small Fc). revert F. apply (loses_bound _ _ _ (caps_abs c)).
    generalize (ltb_real c 0 Fc eq_refl). rewrite real_zero. unfold k. destruct (c <? 0)%float; intros Sign.
    + rewrite <- Rabs_Ropp in U. generalize (mixed_bound _ _ _ _ Small T U). rewrite real_opp, Rabs_left by easy. lra.
    + generalize (mixed_bound _ _ _ _ Small T U). rewrite Rabs_pos_eq by easy. lra.
  - auto using caps_loses, caps_add, caps_unit, caps_add_error.
Qed.

(** Trades all mixed terms of one axis, whose linear coefficient is [a], with the later axes. *)
Fixpoint trade_row row a later :=
  match row with
  | [] => (a, later, 0%float)
  | c :: row =>
    let '(a, b, loss) := trade c a (first later) in
    let '(a, later, more) := trade_row row a (tl later) in
    (a, b :: later, loss +^ more)
  end.

Lemma trade_row_correct (t : cube) i row : forall j a later,
  let '(a', later', loss) := trade_row row a later in
  loses loss (t i * (linear_value t j row + real a - real a') + linear_value t j later - linear_value t j later').
Proof.
  induction row as [|c row IH]; intros j a later; cbn [trade_row].
  { apply caps_loses, (caps_equal _ _ _ caps_zero). simpl. ring. }
  assert (Here := trade_correct c a (first later) _ _ (coordinate_unit t i) (coordinate_unit t j)).
  destruct (trade _ _ _) as [[a1 b] loss]. specialize (IH (S j) a1 (tl later)).
  destruct (trade_row _ _ _) as [[a2 later'] more]. apply (loses_add _ _ _ _ _ Here IH).
  rewrite (linear_value_first t j later). simpl. ring.
Qed.

Fixpoint quadratic_loss linear rows :=
  match rows with
  | [] => total (map abs linear)
  | row :: rows =>
    let '(a, later, loss) := trade_row (tl row) (first linear) (tl linear) in
    loss +^ parabola_loss a (first row) +^ quadratic_loss later rows
  end.

Lemma caps_linear_value t l : forall i, caps (total (map abs l)) (linear_value t i l).
Proof.
  induction l; intros i; [exact caps_zero|]. apply caps_add; auto using caps_unit, caps_abs, coordinate_unit.
Qed.

Lemma quadratic_loss_correct t rows : forall i linear,
  loses (quadratic_loss linear rows) (linear_value t i linear + quadratic_value t i rows).
Proof.
  induction rows as [|row rows IH]; intros i linear; cbn [quadratic_loss quadratic_value].
  { rewrite Rplus_0_r. apply caps_loses, caps_linear_value. }
  assert (Row := trade_row_correct t i (tl row) (S i) (first linear) (tl linear)).
  destruct (trade_row _ _ _) as [[a later] loss].
  assert (Parabola := parabola_loss_correct a (first row) _ (coordinate_unit t i)).
  apply (loses_add _ _ _ _ _ (loses_add _ _ _ _ _ Row Parabola eq_refl) (IH (S i) later)).
  rewrite (linear_value_first t i linear), (linear_value_first t i row). ring.
Qed.

(** * Signs *)

(** Bounds from below the forms from degree 1 on. *)
Definition variation_loss (p : polynomial) :=
  match as_linear (hd Empty p), as_quadratic (hd Empty (tl p)) with
  | Some linear, Some rows => quadratic_loss linear rows +^ total (map norm (tl (tl p)))
  | _, _ => nan
  end.

Lemma variation_loss_correct t p : loses (variation_loss p) (polynomial_value t p).
Proof.
  unfold variation_loss. destruct (as_linear _) as [linear|] eqn:L; [|discriminate].
  destruct (as_quadratic _) as [rows|] eqn:Q; [|discriminate].
  apply (loses_add _ _ _ _ _ (quadratic_loss_correct t rows 0 linear) (caps_loses _ _ (caps_polynomial_value t _))).
  rewrite <- (as_linear_value _ _ _ _ L), <- (as_quadratic_value _ _ _ _ Q). destruct p as [|? [|? p]]; simpl; ring.
Qed.

Definition is_positive m :=
  match forms m with
  | Coefficient c :: p =>
    let loss := variation_loss p +^ radius m in (is_finite loss && is_finite c && (loss <? c)%float)%bool
  | _ => false
  end.

Lemma is_positive_usable m : is_positive m = true -> usable m = true.
Proof.
  unfold is_positive. destruct (forms m) as [|[|c|] p]; try easy.
  now intros [[[_ F]%add_up_finite _]%andb_prop _]%andb_prop.
Qed.

Theorem is_positive_correct t m r : fits t m r -> is_positive m = true -> 0 < r.
Proof.
  intros [_ Radius%caps_loses]. unfold is_positive. destruct (forms m) as [|[|c|] p]; try easy.
  intros [[Floss Fc]%andb_prop Less]%andb_prop.
  assert (Loss : loses (variation_loss p +^ radius m) (r - real c)).
  { apply (loses_add _ _ _ _ _ (variation_loss_correct t p) Radius). simpl. ring. }
  generalize (ltb_real _ _ Floss Fc), (Loss Floss), (Rmin_l (r - real c) 0). rewrite Less. split_Rabs; lra.
Qed.

Definition is_negative m := if usable m then is_positive (products (length (forms m)) [(minus_one, m)]) else false.

Lemma is_negative_usable m : is_negative m = true -> usable m = true.
Proof. unfold is_negative. now destruct (usable m). Qed.

Theorem is_negative_correct t m r : fits t m r -> is_negative m = true -> r < 0.
Proof.
  intros H. unfold is_negative. destruct (usable m); [|easy].
  intros Opposite%(is_positive_correct t _ (- r)); [lra|]. fit_products. ring.
Qed.

(** * Combinations *)

Definition combination order (multiples : list (float * model)) :=
  products order (map (fun '(weight, m) => (exactly weight, m)) multiples).

Fixpoint weighted_sum (weights : list float) (rs : list R) :=
  match weights, rs with w :: weights, r :: rs => real w * r + weighted_sum weights rs | _, _ => 0 end.

Theorem combination_fits t order ms rs : Forall2 (fits t) ms rs ->
  forall weights, fits t (combination order (combine weights ms)) (weighted_sum weights rs).
Proof.
  intros H weights. apply products_fit. revert weights.
  induction H; intros [|w weights]; constructor; auto with fits.
Qed.
