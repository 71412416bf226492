(** The arguments that show signs on a box by intervals: "value", "slope" and "taylor", and monotonicity. *)

From Coq Require Import QArith Bool PArith Reals Lra List.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
From Interval Require Import Xreal Interval.
From Tricover.checker Require Import Term Enclosure Constant Derivative MeanValue Signs Box Circuit Jet.
Import ListNotations.
Local Open Scope R_scope.

Definition test := (function * signs)%type.
Definition all_wired c (tests : list test) := List.Forall (fun '(f, _) => wired c f) tests.
Definition all_signed (tests : list test) x := List.Forall (fun '(f, s) => signed s (term_of f) x) tests.

(** The signs that a slope must have, for the signs [s] at that end of a side to hold along all of it. *)
Definition trend s d := match d with Lower => harmless s | Upper => flip (harmless s) end.

Lemma trend_correct s d e r k at_end :
  bounds d e r -> among (trend s d) k -> among s at_end -> among s (at_end + k * (r - constant e)).
Proof.
  intros Bound Slope End. apply among_harmless; [easy|]. destruct d; simpl in Bound; cbn [trend] in Slope.
  - rewrite Rmult_comm. apply harmless_scaled; [lra|easy].
  - replace (k * (r - constant e)) with ((constant e - r) * - k) by ring.
    apply harmless_scaled; [lra|now apply among_flip].
Qed.

(** Two forms of g·d + h·d²/2, whose variables 1 to 3 are g, h and d. Variable 4 is any number but 0. *)
Definition plain_parabola := (Var 3 * Var 1 + Unary (Pow 2) (Var 3) * (half * Var 2))%term.
Definition completed_square :=
  (half * (Var 4 * Unary (Pow 2) (Var 3 + Var 1 / Var 4) - Unary (Pow 2) (Var 1) / Var 4
           + Unary (Pow 2) (Var 3) * (Var 2 - Var 4)))%term.

Lemma completed_square_value x :
  defined completed_square x ->
  value completed_square x = x 3%positive * x 1%positive + x 3%positive ^ 2 * (/ 2 * x 2%positive).
Proof.
  cbv [completed_square apply1 apply2 rational without_units half]. simpl. rewrite Q2R_half. intros H. field. tauto.
Qed.

Module Arguments (Import A : Arithmetic).

Include Jets A.

Section Box.

Variable constant_from : term -> Doubles.I.type -> I.type.
Hypothesis constant_from_correct : forall sides t, encloses sides t (constant_from t (enclose_constant t)).

(** Only these are expanded in. *)
Variable variables : list positive.
Variable b : box.

(** * The box in intervals *)

Definition end_of t := constant_from t (enclose_constant t).

Lemma end_of_correct t : member (constant t) (end_of t).
Proof. apply (constant_from_correct (fun _ => I.zero)). intros v. apply member_zero. Qed.

Definition side_of v :=
  let beyond extent d := match b v d with Some t => extent (end_of t) | None => I.whole end in
  I.meet (beyond I.upper_extent Lower) (beyond I.lower_extent Upper).

Definition all_sides (_ : Datatypes.unit) := tabulate variables side_of.

Lemma all_sides_correct x : inside b x -> within (all_sides tt) x.
Proof.
  intros H v. unfold all_sides. rewrite tabulate_eq. apply I.meet_correct.
  - destruct (b v Lower) eqn:E; [|apply I.whole_correct].
    exact (I.upper_extent_correct _ _ _ (end_of_correct _) (H _ _ _ E)).
  - destruct (b v Upper) eqn:E; [|apply I.whole_correct].
    exact (I.lower_extent_correct _ _ _ (end_of_correct _) (H _ _ _ E)).
Qed.

Definition still (_ : positive) := false.
Definition free (_ : Datatypes.unit) := tabulate variables (fun v => negb (is_fixed b v)).

(** The midpoints of the sides that are bounded and not fixed. *)
Definition centres (_ : Datatypes.unit) :=
  let centre v :=
    match b v Lower, b v Upper, is_fixed b v with
    | Some lo, Some hi, false =>
      [(v, enclose_binary Mul (enclose_rational (QArith_base.Qmake 1 2)) (enclose_binary Add (end_of lo) (end_of hi)))]
    | _, _, _ => []
    end in
  flat_map centre variables.

Let is_centre '(v, c) := free tt v = true /\ exists m, member m c /\ forall x, inside b x -> on_side (b v) m.

Lemma centres_correct : List.Forall is_centre (centres tt).
Proof.
  apply Forall_flat_map, Forall_forall. intros v _.
  destruct (b v Lower) as [lo|] eqn:Lo, (b v Upper) as [hi|] eqn:Hi, (is_fixed b v) eqn:Fixed; repeat constructor.
  - unfold free. now rewrite tabulate_eq, Fixed.
  - eexists.
    split; [apply (member_binary Mul), (member_binary Add); auto using end_of_correct, enclose_rational_correct|].
    intros x H. assert (Above := H _ _ _ Lo). assert (Below := H _ _ _ Hi).
    intros [] t E; rewrite ?Lo, ?Hi in E; injection E as <-; simpl in *; rewrite Q2R_half; lra.
Qed.

Definition centred (cs : list (positive * I.type)) sides := fold_left (fun s '(v, c) => update s v c) cs sides.

Lemma within_update sides x v m c : within sides x -> member m c -> within (update sides v c) (update x v m).
Proof. intros H M w. unfold update. now destruct (Pos.eqb w v). Qed.

(** The change of a term when one variable moves within the box. *)
Lemma change_along t l v x m :
  has_slopes (all_sides tt) (free tt) t l -> free tt v = true -> inside b x -> on_side (b v) m ->
  changes (slope_along v l) (x v - m) (value t x - value t (update x v m)) \/ x v = m.
Proof.
  intros Slopes Free H M. destruct (Req_dec (x v) m); [auto|left].
  rewrite <- (update_same x v m) at 1. apply Slopes. unfold apart. rewrite update_same.
  repeat split; auto using all_sides_correct, inside_moved; [lra|]. intros w Other. now rewrite update_other.
Qed.

(** * Plain evaluation *)

Definition by_value (tests : list test) :=
  let sides := all_sides tt in
  (fix each tests m :=
     match tests with
     | [] => true
     | (f, s) :: rest =>
       let (j, m) := evaluate sides still constant_from (wiring f) m in
         if shows s (values j) then each rest m else false
     end) tests blank.

Theorem by_value_correct c tests x : all_wired c tests -> by_value tests = true -> inside b x -> all_signed tests x.
Proof.
  intros Wired Shown H%all_sides_correct. revert Shown. unfold by_value.
  generalize (blank_truthful (all_sides tt) still c). generalize blank.
  induction Wired as [|[f s] rest First _ IH]; [constructor|]. intros m Truthful.
  destruct (evaluate_correct _ _ _ constant_from_correct _ _ _ First m Truthful) as [[Values _] Next].
  destruct (evaluate _ _ _ _ m) as [j m'], (shows s (values j)) eqn:Shows; [|easy]. intros Rest.
  constructor; [|exact (IH _ Next Rest)]. destruct (Values x H) as [Member Defined].
  destruct (shows_correct _ _ _ Shows Member). now split; auto.
Qed.

(** * The mean-value form *)

(** The offset of a side from its centre holds 0, so a hull with 0 loses nothing. It spares the proofs a case. *)
Definition or_zero i := I.join i I.zero.

(** How far a term with these slopes may be from its value at the centre. *)
Fixpoint spread (sides : positive -> I.type) l cs :=
  match cs with
  | [] => I.zero
  | (v, c) :: rest =>
    match slope_along v l with
    | Some k => I.add precision (or_zero (I.mul precision k (I.sub precision (sides v) c))) (spread sides l rest)
    | None => spread sides l rest
    end
  end.

Lemma member_sum r s t i j : member r i -> member s j -> t = r + s -> member t (I.add precision i j).
Proof. intros Hr Hs ->. exact (I.add_correct _ _ _ _ _ Hr Hs). Qed.

Lemma member_offset x v m c : inside b x -> member m c -> member (x v - m) (I.sub precision (all_sides tt v) c).
Proof. intros H M. exact (I.sub_correct _ _ _ _ _ (all_sides_correct _ H v) M). Qed.

Lemma spread_correct t l cs : has_slopes (all_sides tt) (free tt) t l -> List.Forall is_centre cs ->
  forall sides x, inside b x -> within sides x ->
  exists y, within (centred cs sides) y /\ member (value t x - value t y) (spread (all_sides tt) l cs).
Proof.
  intros Slopes. induction 1 as [|[v c] cs (Free & m & M & Side) _ IH]; intros sides x H Within.
  { exists x. rewrite Rminus_diag_eq by easy. auto using member_zero. }
  specialize (Side x H).
  destruct (IH (update sides v c) (update x v m)) as (y & Centred & Rest); auto using inside_moved, within_update.
  exists y. split; [easy|]. cbn [spread]. destruct (change_along _ _ _ _ _ Slopes Free H Side) as [Change| <-].
  - destruct (slope_along v l); cbn [changes] in Change;
    [|now replace (value t x) with (value t (update x v m)) by lra].
    destruct Change as (k & K & E). eapply member_sum; [|exact Rest|].
    + apply I.join_correct. left. exact (I.mul_correct _ _ _ _ _ K (member_offset _ v _ _ H M)).
    + lra.
  - rewrite value_update_self in Rest. destruct (slope_along v l); [|easy].
    eapply member_sum; [apply I.join_correct; right; apply member_zero|exact Rest|ring].
Qed.

Lemma mean_value_form t whole middle cs sides x :
  describes (all_sides tt) (free tt) t whole -> I.real (values whole) = true -> List.Forall is_centre cs ->
  encloses (centred cs sides) t middle -> inside b x -> within sides x ->
  member (value t x) (I.add precision middle (spread (all_sides tt) (slopes whole) cs)).
Proof.
  intros [_ Slopes] Real Centres Middle H Within.
  destruct (spread_correct _ _ _ (Slopes Real) Centres _ _ H Within) as (y & [Y _]%Middle & Spread).
  apply (member_sum _ _ _ _ _ Y Spread). ring.
Qed.

Lemma defined_inside moving t j x :
  describes (all_sides tt) moving t j -> I.real (values j) = true -> inside b x -> defined t x.
Proof. intros [Values _] Real H. now apply (Values x (all_sides_correct _ H)). Qed.

Definition by_slope (tests : list test) :=
  let sides := all_sides tt in let moving := free tt in let cs := centres tt in let centre := centred cs sides in
  (fix each tests m n :=
     match tests with
     | [] => true
     | (f, s) :: rest =>
       let (whole, m) := evaluate sides moving constant_from (wiring f) m in
       let (middle, n) := evaluate centre still constant_from (wiring f) n in
       if I.real (values whole) && shows s (I.add precision (values middle) (spread sides (slopes whole) cs))
       then each rest m n else false
     end) tests blank blank.

Theorem by_slope_correct c tests x : all_wired c tests -> by_slope tests = true -> inside b x -> all_signed tests x.
Proof.
  intros Wired Shown H. revert Shown. unfold by_slope. set (centre := centred _ _).
  generalize (blank_truthful centre still c). generalize blank at 1 3.
  generalize (blank_truthful (all_sides tt) (free tt) c). generalize blank.
  induction Wired as [|[f s] rest First _ IH]; [constructor|]. intros m Truthful n Truthful'.
  destruct (evaluate_correct _ _ _ constant_from_correct _ _ _ First m Truthful) as [Whole Next].
  destruct (evaluate_correct _ _ _ constant_from_correct _ _ _ First n Truthful') as [[Middle _] Next'].
  destruct (evaluate _ _ _ _ m) as [whole m'], (evaluate _ _ _ _ n) as [middle n'], (_ && _) eqn:E; [|easy].
  apply andb_prop in E as [Real Shows]. intros Rest. constructor; [|exact (IH _ Next _ Next' Rest)].
  split; [exact (defined_inside _ _ _ _ Whole Real H)|]. apply (shows_correct _ _ _ Shows).
  exact (mean_value_form _ _ _ _ _ _ Whole Real centres_correct Middle H (all_sides_correct _ H)).
Qed.

(** * Monotonicity *)

Definition is_monotone f s (p : pattern) :=
  let moving := free tt in
  let j := jet_of (all_sides tt) moving constant_from (wiring f) in
  let falls '(v, d) := match slope_along v (slopes j) with Some k => shows (trend s d) k | None => true end in
  I.real (values j) && forallb (fun '(v, d) => moving v && falls (v, d)) p.

Theorem is_monotone_correct c f s p :
  wired c f -> is_monotone f s p = true ->
  (forall x, inside (faces b p) x -> among s (value (term_of f) x)) -> forall x, inside b x -> signed s (term_of f) x.
Proof.
  intros Wired [Real Falls]%andb_prop Face x H.
  assert (Whole := jet_of_correct (all_sides tt) (free tt) _ constant_from_correct _ _ _ Wired).
  split; [exact (defined_inside _ _ _ _ Whole Real H)|]. destruct Whole as [_ Slopes]. specialize (Slopes Real).
  enough (exists y, inside b y /\ inside (faces b p) y /\ (among s (value (term_of f) y) -> among s (value
      (term_of f) x)))
    as (y & _ & OnFace & Back) by auto.
  clear Face. induction p as [|[v d] p IH]; [now exists x|]. apply andb_prop in Falls as [[Free Fall]%andb_prop Falls].
  destruct (IH Falls) as (y & Y & OnFace & Back). cbn [faces]. destruct (b v d) as [e|] eqn:End; [|now exists y].
  assert (Side := end_on_side _ _ _ _ _ Y End). exists (update y v (constant e)).
  split; [auto using inside_moved|split; [auto using inside_face|]]. intros AtEnd. apply Back.
  destruct (change_along _ _ _ _ _ Slopes Free Y Side) as [Change|Same];
    [|now rewrite <- Same, value_update_self in AtEnd].
  set (at_end := value _ (update _ _ _)) in *.
  destruct (slope_along v _); cbn [changes] in Change; [|now replace (value _ y) with at_end by lra].
  destruct Change as (k & K & E). replace (value _ y) with (at_end + k * (y v - constant e)) by lra.
  exact (trend_correct _ _ _ _ _ _ (Y _ _ _ End) (proj2 (shows_correct _ _ _ Fall K)) AtEnd).
Qed.

(** * The second-order form *)

(** Encloses g·d + h·d²/2. Around any number m, that is a complete square in d plus (h − m)·d²/2. *)
Definition parabola (g h d : I.type) :=
  let sides m v := match v with 1 => g | 2 => h | 3 => d | _ => I.singleton m end%positive in
  I.meet (enclose plain_parabola (sides (I.lower h)))
         (I.meet (enclose completed_square (sides (I.lower h))) (enclose completed_square (sides (I.upper h)))).

Lemma parabola_correct g h d G H D :
  member g G -> member h H -> member d D -> member (d * g + d ^ 2 * (/ 2 * h)) (parabola G H D).
Proof.
  intros Hg Hh Hd. unfold parabola.
  set (x m v := match v with 1 => g | 2 => h | 3 => d | _ => proj_val (I.F.convert m) end%positive).
  assert (Within : forall m, within (fun v => match v with 1 => G | 2 => H | 3 => D | _ => I.singleton m end%positive)
      (x m)).
  { intros m [[| |]|[| |]|]; try assumption; apply I.singleton_correct. }
  repeat apply I.meet_correct; set (i := enclose _ _).
  1: replace (_ + _) with (value plain_parabola (x (I.lower H))) by (values; ring); now apply enclose_value.
  all: destruct (I.real i) eqn:Real; [|now apply member_unreal].
  all: edestruct (fun m => enclose_correct _ completed_square _ (Within m)) as [Member Defined].
  all: rewrite completed_square_value in Member by exact (Defined Real); exact Member.
Qed.

(** What moving the variables of [cs] to their centres may change. [final] is the box with all of them there. *)
Fixpoint bends (sides final : positive -> I.type) (moving : positive -> bool) t cs :=
  match cs with
  | [] => Some I.zero
  | (v, c) :: rest =>
    let slope := wiring (function_of (derivative v t)) in
    let whole := jet_of sides moving constant_from slope in
    let middle := values (jet_of final still constant_from slope) in
    let offset := I.sub precision (sides v) c in
    let own := parabola middle (match slope_along v (slopes whole) with Some k => k | None => I.zero end) offset in
    let mixed := I.mul precision offset (spread sides (slopes whole) rest) in
    if I.real (values whole)
    then option_map (I.add precision (or_zero (I.add precision own mixed))) (bends sides final moving t rest)
    else None
  end.

Lemma bends_correct t cs : (forall x, inside b x -> defined t x) -> List.Forall is_centre cs ->
  forall sides x i, inside b x -> within sides x -> bends (all_sides tt) (centred cs sides) (free tt) t cs = Some i ->
  exists y, within (centred cs sides) y /\ member (value t x - value t y) i.
Proof.
  intros Defined. induction 1 as [|[v c] cs (Free & m & M & Side) Centres IH]; intros sides x i H Within; cbn [bends].
  { intros [= <-]. exists x. rewrite Rminus_diag_eq by easy. auto using member_zero. }
  specialize (Side x H). change (centred ((v, c) :: cs) sides) with (centred cs (update sides v c)).
  destruct (function_of_wired (derivative v t)) as [code Wired].
  assert (Whole := jet_of_correct (all_sides tt) (free tt) _ constant_from_correct _ _ _ Wired).
  destruct (jet_of_correct (centred cs (update sides v c)) still _ constant_from_correct _ _ _ Wired) as [Middle _].
  change (term_of _) with (derivative v t) in Whole, Middle. set (whole := jet_of _ (free tt) _ _) in *.
  destruct (I.real (values whole)) eqn:Real; [|easy]. destruct (bends _ _ _ t cs) as [others|] eqn:E; [|easy].
  intros [= <-]. assert (Moved := inside_moved _ _ _ _ H Side). assert (Within' := within_update _ _ v _ _ Within M).
  destruct (IH _ _ _ Moved Within' E) as (y & Centred & Rest). exists y. split; [easy|].
  apply (member_sum (value t x - value t (update x v m)) _ _ _ _ ) with (2 := Rest); [|ring]. apply I.join_correct.
  destruct (Req_dec m (x v)) as [->|Apart];
    [right; rewrite value_update_self, Rminus_diag_eq by easy; apply member_zero|left].
  assert (Path : forall r, between m (x v) r -> inside b (update x v r)).
  { intros r Between. apply inside_moved, (between_on_side _ m (x v)); auto. }
  destruct (by_secant (along t x v) (along (derivative v t) x v) m (x v)) as (r & k & R%Path & Off & Secant & Formula);
    try easy.
  { intros r R%Path. apply derivative_correct. split; [auto|exact (defined_inside _ _ _ _ Whole Real R)]. }
  assert (Slopes := proj2 Whole Real). unfold along in Secant, Formula. rewrite value_update_self in Formula.
  destruct (spread_correct _ _ _ Slopes Centres _ _ Moved Within') as (z & [Z _]%Middle & Spread).
  assert (Offset := member_offset _ v _ _ H M).
  eapply member_sum;
    [refine (parabola_correct _ k _ _ _ _ Z _ Offset)|exact (I.mul_correct _ _ _ _ _ Offset Spread)|lra].
  destruct (change_along _ _ _ _ _ Slopes Free R Side) as [Change|Same]; rewrite update_same in *; [|easy].
  rewrite (value_ext _ _ _ (update_twice x v r m)), Secant in Change.
  destruct (slope_along v _); cbn [changes] in Change.
  - destruct Change as (k' & K & Equal). now replace k with k' by (apply (Rmult_eq_reg_r (r - m)); lra).
  - replace k with 0 by (apply (Rmult_eq_reg_r (r - m)); lra). apply member_zero.
Qed.

Definition by_taylor f s :=
  let sides := all_sides tt in let cs := centres tt in let final := centred cs sides in
  let values_on sides := values (jet_of sides still constant_from (wiring f)) in
  match bends sides final (free tt) (term_of f) cs with
  | Some i => I.real (values_on sides) && shows s (I.add precision (values_on final) i)
  | None => false
  end.

Theorem by_taylor_correct c f s x : wired c f -> by_taylor f s = true -> inside b x -> signed s (term_of f) x.
Proof.
  intros Wired. unfold by_taylor. destruct (bends _ _ _ _ _) as [i|] eqn:E; [|easy]. intros [Real Shows]%andb_prop H.
  assert (Jet := fun sides => jet_of_correct sides still _ constant_from_correct _ _ _ Wired).
  assert (Defined := fun x => defined_inside _ _ _ x (Jet _) Real). split; [auto|].
  destruct (bends_correct _ _ Defined centres_correct _ _ _ H (all_sides_correct _ H) E) as (y & Centred & Bends).
  apply (shows_correct _ _ _ Shows), (member_sum _ _ _ _ _ (proj1 (proj1 (Jet _) y Centred)) Bends). ring.
Qed.

End Box.

End Arguments.
