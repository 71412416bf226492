(** Proofs by series in one variable.

    The side of the variable is cut into cells. On each, the variable is written in a small number t > 0,
    and the signs of the gaps are read from their expansions. *)

From Coq Require Import Bool PArith QArith Qreals Reals Lra List.
From Interval Require Import Xreal Interval.
From Tricover.checker Require Import Term Enclosure Signs Box Goal.
From Tricover.checker Require Import SeriesCoefficient SeriesPolynomial SeriesFunction SeriesTerm.
Import ListNotations.
Local Open Scope R_scope.

(** How far inward from an end the variable is: t^n from a finite end, and else - 1 / t^n or n * ln t. *)
Inductive chart := Finite (n : positive) | Pole (n : positive) | Logarithmic (n : positive).

Record method := Method {
  reach : Q;  (* t is at most this *)
  degree : nat;
  exactly_placed : bool;  (* else the coefficients of the variable are only enclosed, which is quicker *)
  (* Whether ln t counts as small beside 1 / t, or else as below every constant. *)
  small_logarithm : bool }.

Inductive series :=
| Expand (d : direction) (c : chart) (m : method)
| CutAt (place : term) (low high : series)  (* the place itself belongs to the lower cell *)
| EndApart (d : direction) (rest : series).  (* the end is a point of its own *)

(** * The small number *)

Definition wide u := Wide.enclose u (fun _ => W.zero).

Lemma wide_correct u : Wide.member (constant u) (wide u).
Proof. apply Wide.enclose_value. intros v. apply Wide.member_zero. Qed.

Definition span_of m := W.join W.zero (wide (Num (reach m))).
Definition large_of m := W.upper_extent (wide (Unary Inv (Num (reach m)))).

(** t * ln t lies between - 2 * sqrt t and t * t. *)
Definition logarithm_of m : laurent :=
  let r := Num (reach m) in
  if small_logarithm m then ((-1)%Z, [rough (W.join (wide (Binary Mul (Num (-2)) (Unary Sqrt r))) W.zero)])
  else plain (rough (W.lower_extent (wide (Unary Ln r)))).

Definition is_valid m := if small_logarithm m then Qle_bool (reach m) 1 else true.

Lemma small_logarithm_bound t : 0 < t <= 1 -> -2 * sqrt t <= t * ln t <= 0.
Proof.
  intros Small. assert (Root := sqrt_lt_R0 t (proj1 Small)). rewrite <- (sqrt_sqrt t) at 2 3 4 5 by lra.
  assert (Below : sqrt t <= 1) by (rewrite <- sqrt_1; apply sqrt_le_1_alt; lra). set (s := sqrt t) in *.
  assert (Upper := exp_ineq1_le (ln s)). assert (Lower := exp_ineq1_le (- ln s)).
  rewrite exp_Ropp in Lower. rewrite exp_ln in * by easy. rewrite ln_mult by easy.
  apply (Rmult_le_compat_l s) in Lower; [|lra]. rewrite Rinv_r in Lower by lra. split; nra.
Qed.

Lemma logarithm_of_equals m t : is_valid m = true -> 0 < t <= Q2R (reach m) -> equals t (logarithm_of m) (ln t).
Proof.
  unfold is_valid, logarithm_of. intros Valid Small. destruct (small_logarithm m).
  - apply Qle_bool_iff, Qle_Rle in Valid. rewrite Q2R_integer in Valid.
    exists (t * ln t). split; [|simpl; field; lra]. apply gives_single, rough_holds.
    eapply contains_connected;
      [apply W.join_correct; left; apply wide_correct|apply W.join_correct; right; apply Wide.member_zero|].
    unfold constant. simpl. rewrite Q2R_integer.
    generalize (small_logarithm_bound t), (sqrt_le_1_alt _ _ (proj2 Small)). lra.
  - apply plain_equals, rough_holds. apply (W.lower_extent_correct _ _ _ (wide_correct _)).
    now apply Rcomplements.ln_le.
Qed.

Definition expand_by m := expand (span_of m) (degree m) (logarithm_of m) (large_of m).

Lemma span_of_correct m t : 0 < t <= Q2R (reach m) -> forall s, 0 <= s <= t -> Wide.member s (span_of m).
Proof.
  intros Small s Between. apply (contains_connected _ 0 (Q2R (reach m))); [apply W.join_correct..|lra].
  - left. apply Wide.member_zero.
  - right. apply (wide_correct (Num _)).
Qed.

Lemma expand_by_correct m t input x u e : is_valid m = true -> 0 < t <= Q2R (reach m) ->
  (forall v, expands t (input v) (x v)) -> expand_by m input u = Some e -> defined u x /\ expands t e (value u x).
Proof.
  intros Valid Small Input. apply expand_correct; try easy; [now apply span_of_correct| |now apply logarithm_of_equals].
  apply (W.upper_extent_correct _ _ _ (wide_correct _)). now apply Rinv_le_contravar.
Qed.

(** * The goal where the variable is a term in t *)

Definition signs_by m e := SeriesTerm.signs_for (span_of m) (flatten (span_of m) (degree m) (logarithm_of m) e).

Definition blurred (e : expansion) :=
  let (k, p) := SeriesTerm.series e in Expansion (logarithmic e) (k, map (fun c => rough (enclosure c)) p).

Lemma blurred_expands t e r : expands t e r -> expands t (blurred e) r.
Proof.
  destruct e as [l [k p]]. intros (w & H & E). exists w. split; [|easy]. clear E. simpl in *.
  induction H as [|c p a w [Member _]]; now constructor.
Qed.

Section Goal.

Variables (gaps : list term) (v : positive) (g : goal).

Fixpoint shows m input g :=
  match g with
  | Test gap s =>
    match expand_by m input (entry gap gaps zero) with Some e => implies (signs_by m e) s | None => false end
  | All a b => if shows m input a then shows m input b else false
  | Any a b => if shows m input a then true else shows m input b
  | Nothing => false
  end.

(** In [place], every variable stands for t. In the gaps, the variables other than [v] may be any number. *)
Definition holds_at m place :=
  match expand_by m (fun _ => without_logarithm (1%Z, [unit_coefficient])) place with
  | Some e =>
    let anything := without_logarithm (plain (rough W.whole)) in
    if is_valid m then shows m (update (fun _ => anything) v (if exactly_placed m then e else blurred e)) g else false
  | None => false
  end.

Lemma holds_at_correct m place t x :
  holds_at m place = true -> 0 < t <= Q2R (reach m) -> x v = value place (fun _ => t) -> meets gaps g x.
Proof.
  unfold holds_at. destruct (expand_by _ _ place) as [e|] eqn:Place; [|easy]. destruct (is_valid m) eqn:Valid; [|easy].
  intros Shows Small E. apply (expand_by_correct _ t _ (fun _ => t)) in Place as [_ Place]; try easy.
  2: { intros _. apply without_logarithm_expands. exists 1. split; [apply gives_single, unit_holds|simpl; ring]. }
  set (input := update _ _ _) in Shows. assert (Input : forall w, expands t (input w) (x w)).
  { intros w. unfold input, update. destruct (Pos.eqb_spec w v) as [->|].
    - rewrite E. destruct (exactly_placed m); auto using blurred_expands.
    - apply without_logarithm_expands, plain_equals, rough_holds, W.whole_correct. }
  clearbody input. revert Shows. induction g as [gap s|a IHa b IHb|a IHa b IHb|]; simpl; try easy.
  2, 3: destruct (shows m input a); now auto.
  destruct (expand_by _ _ _) as [f|] eqn:Gap; [|easy]. intros Implies.
  apply (expand_by_correct _ _ _ _ _ _ Valid Small Input) in Gap as [Defined Gap]. split; [easy|].
  assert (Span := span_of_correct _ _ Small).
  apply (among_implies _ _ _ Implies), (SeriesTerm.signs_for_correct _ t); try easy.
  apply flatten_equals; auto using logarithm_of_equals. easy.
Qed.

(** * Cells *)

(** Each end, if there is one, and whether it is left out. *)
Definition cell := direction -> option (term * bool).

Definition inward d r := match d with Lower => r | Upper => - r end.
Definition inward_term d u := match d with Lower => u | Upper => Unary Neg u end.
Definition other d := match d with Lower => Upper | Upper => Lower end.

Definition in_cell (c : cell) r :=
  forall d e open, c d = Some (e, open) -> (if open then Rlt else Rle) 0 (inward d (r - constant e)).

Definition ending (c : cell) d e open : cell :=
  fun d' => match d, d' with Lower, Lower | Upper, Upper => Some (e, open) | _, _ => c d' end.

Lemma in_ending c d e (open : bool) r :
  in_cell c r -> (if open then Rlt else Rle) 0 (inward d (r - constant e)) -> in_cell (ending c d e open) r.
Proof. intros H End d' e' open'. destruct d, d'; try apply H; now intros [= <- <-]. Qed.

Definition distance c t :=
  match c with
  | Finite n => Unary (Pow n) t
  | Pole n => Unary Neg (Unary (Pow n) (Unary Inv t))
  | Logarithmic n => Binary Mul (Num (Zpos n # 1)) (Unary Ln t)
  end.

Lemma root_exists n y : 0 < y -> exists t, 0 < t /\ t ^ Pos.to_nat n = y.
Proof.
  intros Positive. exists (Rpower y (/ INR (Pos.to_nat n))). split; [apply exp_pos|].
  rewrite <- Rpower_pow, Rpower_mult, Rinv_l by (apply exp_pos || apply Rgt_not_eq, pos_INR_nat_of_P).
  now apply Rpower_1.
Qed.

Lemma root_le n s t : 0 < t -> s ^ Pos.to_nat n <= t ^ Pos.to_nat n -> s <= t.
Proof.
  intros Positive H. apply Rnot_lt_le. intros Greater. destruct (Pos2Nat.is_succ n) as [k E].
  rewrite E in H. simpl in H.
  generalize (pow_lt _ k Positive), (pow_incr t s k). nra.
Qed.

(** Each chart rises with t, and takes all values up to that at the reach. *)
Lemma chart_covers c q y :
  0 < Q2R q -> y <= constant (distance c (Num q)) -> match c with Finite _ => 0 < y | _ => True end ->
  exists t, 0 < t <= Q2R q /\ y = value (distance c (Var 1)) (fun _ => t).
Proof.
  unfold constant. intros Reach. destruct c as [n|n|n]; cbn [distance value unary_value binary_value];
    intros Near Inside.
  - destruct (root_exists n y Inside) as (t & Positive & <-). exists t. eauto using root_le.
  - assert (Power := pow_lt _ (Pos.to_nat n) (Rinv_0_lt_compat _ Reach)).
    destruct (root_exists n (- y)) as (s & Positive & E); [lra|]. exists (/ s). rewrite Rinv_inv, <- (Rinv_inv (Q2R q)).
    repeat split; [now apply Rinv_0_lt_compat| |lra].
    apply Rinv_le_contravar; [now apply Rinv_0_lt_compat|]. apply (root_le n); lra.
  - rewrite Q2R_integer in *. assert (Factor : 0 < IZR (Zpos n)) by now apply IZR_lt.
    exists (exp (y / IZR (Zpos n))). rewrite ln_exp. repeat split; [apply exp_pos| |field; lra].
    apply Rnot_lt_le. intros Far%(ln_increasing _ _ Reach). rewrite ln_exp in Far.
    apply (Rmult_lt_compat_l _ _ _ Factor) in Far. replace (_ * (y / _)) with y in Far by (field; lra). lra.
Qed.

Definition origin_of (c : cell) d ch :=
  match ch, c d with
  | Finite _, Some (e, true) => if closed e then Some e else None
  | Finite _, _ => None
  | _, _ => Some zero
  end.

Definition check_chart (c : cell) d ch m :=
  match origin_of c d ch, c (other d), reach m with
  | Some origin, Some (far, _), Zpos _ # _ =>
    let spare := Binary Sub (distance ch (Num (reach m))) (inward_term d (Binary Sub far origin)) in
    if is_nonnegative (signs_in (wide spare)) then holds_at m (Binary Add origin (inward_term d (distance ch (Var 1))))
    else false
  | _, _, _ => false
  end.

Lemma check_chart_correct c d ch m x : check_chart c d ch m = true -> in_cell c (x v) -> meets gaps g x.
Proof.
  unfold check_chart. destruct (origin_of c d ch) as [origin|] eqn:Origin; [|easy].
  destruct (c (other d)) as [[far open]|] eqn:Far; [|easy]. destruct (reach m) as [[|n|n] den] eqn:Reach; try easy.
  set (spare := Binary Sub _ _). destruct (is_nonnegative _) eqn:Spare; [|easy]. intros Holds H.
  assert (Ends : closed origin = true /\
    match ch with Finite _ => 0 < inward d (x v - constant origin) | _ => True end).
  { destruct ch; try now injection Origin as <-. simpl in Origin. destruct (c d) as [[e []]|] eqn:End; try easy.
    destruct (closed e) eqn:Closed; [injection Origin as <-|easy]. now apply H in End. }
  destruct (chart_covers ch (Zpos n # den) (inward d (x v - constant origin))) as (t & Small & E); try easy.
  - rewrite <- (Q2R_nought 1). now apply Qlt_Rlt.
  - apply negb_true_iff in Spare. assert (Sign := signs_in_correct _ _ (wide_correct spare)).
    apply among_iff, proj1 in Sign. rewrite Spare in Sign. apply H in Far.
    unfold constant in *. destruct d, open; simpl in *; lra.
  - apply (holds_at_correct _ _ t _ Holds); [now rewrite Reach|].
    destruct d; simpl in *; rewrite (closed_value origin) by easy; lra.
Qed.

Fixpoint check_cell s (c : cell) :=
  match s with
  | Expand d ch m => check_chart c d ch m
  | CutAt e low high =>
    if check_cell low (ending c Upper e false) then check_cell high (ending c Lower e true) else false
  | EndApart d rest =>
    match c d with
    | Some (e, _) =>
      if closed e && holds_at (Method 1 1 true false) e then check_cell rest (ending c d e true) else false
    | None => false
    end
  end.

Lemma check_cell_correct s x : forall c, check_cell s c = true -> in_cell c (x v) -> meets gaps g x.
Proof.
  induction s as [d ch m|e low IHlow high IHhigh|d rest IH]; intros c; cbn [check_cell]; [apply check_chart_correct|..].
  - destruct (check_cell low _) eqn:Low; [|easy]. intros High H.
    destruct (Rle_lt_dec (x v) (constant e)); [apply (IHlow _ Low)|apply (IHhigh _ High)];
      apply (in_ending _ _ _ _ _ H); simpl; lra.
  - destruct (c d) as [[e open]|] eqn:End; [|easy]. destruct (_ && _) eqn:Point; [|easy]. intros Rest H.
    apply andb_prop in Point as [Closed Point]. destruct (Req_dec (x v) (constant e)) as [At|Apart].
    + apply (holds_at_correct _ _ 1 _ Point); [simpl; rewrite Q2R_integer; lra|now rewrite closed_value].
    + apply (IH _ Rest), (in_ending _ _ _ _ _ H). apply H in End. destruct d, open; simpl in *; lra.
Qed.

Definition by_series s (b : box) := check_cell s (fun d => option_map (fun e => (e, false)) (b v d)).

Theorem by_series_correct s b x : by_series s b = true -> inside b x -> meets gaps g x.
Proof.
  intros Checked H. apply (check_cell_correct _ _ _ Checked). intros d e open.
  destruct (b v d) as [e'|] eqn:End; [intros [= <- <-]|easy]. apply H in End. destruct d; simpl in *; lra.
Qed.

End Goal.
