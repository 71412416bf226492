(** The steps of a certificate, and the function that replays them.

    Each step discharges the first open obligation, and may leave others in its place. *)

From Coq Require Import Bool PArith QArith Reals Lra List FMapPositive.
From Tricover.checker Require Import Models Term Enclosure Derivative Formula Signs Box Circuit Goal Target Cases.
From Tricover.checker Require Tree Series.
Import ListNotations.
Local Open Scope R_scope.

Definition fact := (positive * signs)%type.

(** The facts of a leaf are grouped by what shows them. Those of [below] are left as targets. *)
Record leaf := Leaf {
  valued : list fact; sloped : list fact; modelled : list fact; below : list fact;
  order : nat; reasoning : cases }.

Inductive step :=
| Split (v : positive) (place : term)
| By (l : leaf)
| HoldsByModel (order : nat)
| OnTarget (s : target_step)
| Exactly (derivation : Tree.tree)
| BySeries (v : positive) (s : Series.series).

(** What is fixed for a claim. *)
Record problem := Problem {
  variables : list positive;
  statement : formula;
  gaps : list term;
  circuits : list circuit;
  normal_form : goal;
  gap_scheme : option scheme }.

Definition is_sound p :=
  circuits p = circuits_of (gaps p) /\ (forall x, meets (gaps p) (normal_form p) x -> true_at (statement p) x) /\
  forall sch, gap_scheme p = Some sch -> sch = scheme_of (gaps p).

(** A gap has a Taylor model, and any other target has none. *)
Inductive task := Claim | GapTarget (gap : positive) (s : signs) | OtherTarget (f : wired_function) (s : signs).

Definition obligation := (box * task)%type.

Section Replay.

Variable p : problem.

Definition gap_function gap := Function (entry gap (gaps p) zero) (entry gap (circuits p) Unknown).

Definition is_done_at k x :=
  match k with
  | Claim => true_at (statement p) x
  | GapTarget gap s => signed s (entry gap (gaps p) zero) x
  | OtherTarget f s => signed s (term_of (function_in f)) x
  end.

Definition is_done '((b, k) : obligation) := forall x, inside b x -> is_done_at k x.

(** * Taylor models *)

Fixpoint weighed c :=
  match c with
  | If _ _ yes no => weighed yes ++ weighed no
  | Weigh _ gap yes no => gap :: weighed yes ++ weighed no
  | _ => []
  end.

Fixpoint look_up (wanted : list positive) (models : list model) gap :=
  match wanted, models with
  | g :: wanted, m :: models => if Pos.eqb gap g then m else look_up wanted models gap
  | _, _ => unknown
  end.

Definition models_on b order wanted :=
  match wanted, gap_scheme p with
  | _ :: _, Some sch =>
    let inputs := box_inputs (sides_in_doubles (variables p) b) in look_up wanted (gap_models sch order inputs wanted)
  | _, _ => fun _ => unknown
  end.

Definition show_all (model_of : positive -> model) (facts : list fact) :=
  forallb (fun '(gap, s) => model_shows s (model_of gap)) facts.

(** The search leaves slack for the models here. Should they be wider all the same, halving the box makes up for it. *)
Fixpoint on_parts (check : box -> bool) halvings (turn : list positive) (b : box) :=
  if check b then true else
  match halvings, filter (fun v => negb (is_fixed b v)) turn with
  | S halvings, v :: others =>
    match b v Lower, b v Upper with
    | Some lo, Some hi =>
      let part d := on_parts check halvings (others ++ [v]) (with_end b v d (half * (lo + hi))%term) in
      if part Upper then part Lower else false
    | _, _ => false
    end
  | _, _ => false
  end.

Definition with_halving check := on_parts check 12 (variables p).

(** * The steps *)

Definition tests_for (facts : list fact) := map (fun '(gap, s) => (gap_function gap, s)) facts.

Definition facts_of l := valued l ++ sloped l ++ below l ++ modelled l.

Definition check_leaf b l :=
  let known := fold_right (fun '(gap, s) => learn gap s) (PositiveMap.empty _) (facts_of l) in
  let by_models part :=
    let model_of := models_on part (order l) (map fst (modelled l) ++ weighed (reasoning l)) in
    if show_all model_of (modelled l) then follows (normal_form p) (order l) model_of (reasoning l) known [] []
      else false in
  if shown_by_value (variables p) b (tests_for (valued l)) && shown_by_slope (variables p) b (tests_for (sloped l))
  then with_halving by_models b else false.

Definition formula_for_signs s t :=
  match s with
  | Signs false false true => Is Positive t
  | Signs false true true => Is Nonnegative t
  | Signs false true false => Is Zero t
  | Signs true true false => Is Nonnegative (Unary Neg t)
  | Signs true false false => Is Positive (Unary Neg t)
  | Signs true false true => Or (Is Positive t) (Is Positive (Unary Neg t))
  | Signs true true true => always
  | Signs false false false => never
  end.

Definition formula_for_task k :=
  let for_target t s := And (Defined t) (formula_for_signs s t) in
  match k with
  | Claim => statement p
  | GapTarget gap s => for_target (entry gap (gaps p) zero) s
  | OtherTarget f s => for_target (term_of (function_in f)) s
  end.

Definition by_series v series b k :=
  match k with
  | Claim => Series.by_series (gaps p) v (normal_form p) series b
  | GapTarget gap s => Series.by_series (gaps p) v (Test gap s) series b
  | OtherTarget f s => Series.by_series [term_of (function_in f)] v (Test 1 s) series b
  end.

Definition task_for same (s : subject) := match s with Itself s => same s | Another f s => OtherTarget f s end.

Definition on_target step b f s same :=
  option_map (map (fun '(b, s) => (b, task_for same s))) (take_target_step (variables p) step b f s).

Definition provided (condition : bool) (rest : list obligation) := if condition then Some rest else None.

(** The obligations that a step leaves, or [None] if it fails. *)
Definition take step '((b, k) : obligation) : option (list obligation) :=
  match step, k with
  | Split v place, _ => Some [(with_end b v Upper place, k); (with_end b v Lower place, k)]
  | By l, Claim => provided (check_leaf b l) (map (fun '(gap, s) => (b, GapTarget gap s)) (below l))
  | HoldsByModel order, GapTarget gap s =>
    provided (with_halving (fun b => model_shows s (models_on b order [gap] gap)) b) []
  | OnTarget step, GapTarget gap s => on_target step b (gap_function gap) s (GapTarget gap)
  | OnTarget step, OtherTarget f s => on_target step b (function_in f) s (OtherTarget f)
  | Exactly derivation, _ => provided (Tree.derives derivation b (formula_for_task k)) []
  | BySeries v series, _ => provided (by_series v series b k) []
  | _, _ => None
  end.

Fixpoint replay steps open :=
  match steps, open with
  | [], [] => true
  | step :: steps, first :: open => match take step first with Some rest => replay steps (rest ++ open) | None =>
    false end
  | _, _ => false
  end.

(** * Each step is sound *)

Hypothesis sound : is_sound p.

Lemma gaps_wired : exists c, forall gap, wired c (gap_function gap).
Proof.
  destruct (circuits_correct (gaps p)) as [c Stand]. exists c. intros gap. unfold wired, gap_function, entry. simpl.
  rewrite (proj1 sound). generalize (Init.Nat.pred (Pos.to_nat gap)). revert Stand.
  generalize (gaps p), (circuits_of (gaps p)).
  induction 1; intros [|n]; simpl; auto; apply stands_unknown.
Qed.

Lemma models_on_correct b order wanted x :
  inside b x -> exists t, forall gap, describes t x (models_on b order wanted gap) (entry gap (gaps p) zero).
Proof.
  intros H. destruct (box_inputs_fit _ _ (sides_in_doubles_correct (variables p) _ _ H)) as [t Inputs]. exists t.
  intros gap.
  assert (Models := gap_models_fit t x order _ Inputs (gaps p) wanted). unfold models_on.
  destruct wanted as [|first others], (gap_scheme p) as [sch|] eqn:E; try apply unknown_describes.
  apply sound in E as ->. induction Models as [|g m gs ms]; [apply unknown_describes|].
  cbn [look_up]. now destruct (Pos.eqb_spec gap g) as [->|].
Qed.

Lemma inside_a_half b v place x :
  inside b x -> inside (with_end b v Upper place) x \/ inside (with_end b v Lower place) x.
Proof.
  intros H. destruct (Rle_lt_dec (x v) (constant place)); [left|right]; apply inside_with_end; simpl; auto; lra.
Qed.

Lemma on_parts_correct check x halvings : forall turn b,
  on_parts check halvings turn b = true -> inside b x -> exists part, check part = true /\ inside part x.
Proof.
  induction halvings as [|n IH]; intros turn b; cbn [on_parts]; destruct (check b) eqn:E; eauto; try easy.
  destruct (filter _ _) as [|v others]; [easy|]. destruct (b v Lower) as [lo|], (b v Upper) as [hi|]; try easy.
  destruct (on_parts _ _ _ (with_end b v Upper _)) eqn:First; [|easy].
  intros Second [H|H]%(inside_a_half _ v (half * (lo + hi))%term); eauto.
Qed.

Let are_true (facts : list fact) x := Forall (fun '(gap, s) => signed s (entry gap (gaps p) zero) x) facts.

Lemma check_leaf_correct b l x : check_leaf b l = true -> inside b x -> are_true (below l) x -> true_at (statement p) x.
Proof.
  unfold check_leaf. destruct (_ && _) eqn:E; [|easy]. apply andb_prop in E as [Values Slopes]. intros Models H Below.
  apply (on_parts_correct _ x) in Models as (part & Models & Part); [|easy].
  set (model_of := models_on _ _ _) in Models. destruct (show_all _ _) eqn:Shown; [|easy].
  edestruct (models_on_correct part) as [t Fit]; [exact Part|].
  apply sound, (follows_correct _ _ _ _ _ t Fit _ _ Models).
  assert (Facts : are_true (facts_of l) x).
  { destruct gaps_wired as [c Wired].
    assert (AllWired : forall facts, Argument.all_wired c (tests_for facts)).
    { intros facts. apply Forall_map, Forall_forall. now intros []. }
    assert (Back : forall facts, Argument.all_signed (tests_for facts) x -> are_true facts x).
    { intros facts. unfold Argument.all_signed, tests_for. rewrite Forall_map. apply Forall_impl. now intros []. }
    repeat (apply Forall_app; split); [| |easy|].
    - exact (Back _ (shown_by_value_correct _ _ _ _ _ (AllWired _) Values H)).
    - exact (Back _ (shown_by_slope_correct _ _ _ _ _ (AllWired _) Slopes H)).
    - apply Forall_forall. intros [gap s] Among. apply (model_shows_correct _ _ _ _ _ (Fit gap)).
      exact (proj1 (forallb_forall _ _) Shown _ Among). }
  clear -Facts. induction Facts as [|[gap s] facts]; [apply knows_nothing|now apply knows_learn].
Qed.

Lemma formula_for_task_correct k x : true_at (formula_for_task k) x -> is_done_at k x.
Proof.
  assert (Signs : forall s t, true_at (formula_for_signs s t) x -> among s (value t x)).
  { intros [[] [] []] t; rewrite among_iff; values; lra. }
  destruct k; [easy|..]; intros [Defined H%Signs]; now split.
Qed.

Lemma on_target_correct c step b f s same rest :
  wired c f -> (forall s x, is_done_at (same s) x = signed s (term_of f) x) ->
  on_target step b f s same = Some rest -> Forall is_done rest -> is_done (b, same s).
Proof.
  intros Wired Same. unfold on_target. destruct (take_target_step _ _ _ _ _) as [targets|] eqn:E; [|easy].
  intros [= <-] Done x H. rewrite Forall_map in Done. rewrite Same.
  apply (take_target_step_correct _ _ _ _ _ _ _ Wired E); [|easy].
  revert Done. apply Forall_impl. intros [b' [s'|f' s']] Done y Y%Done; simpl in *; [now rewrite <- Same|easy].
Qed.

Theorem take_correct step o rest : take step o = Some rest -> Forall is_done rest -> is_done o.
Proof.
  assert (Provided : forall c l, provided c l = Some rest -> c = true /\ l = rest) by (intros [] l [=]; auto).
  destruct o as [b k], step as [v place|l|order|step|derivation|v series]; cbn [take].
  - intros [= <-]. rewrite !Forall_cons_iff. intros (Low & High & _) x H.
    destruct (inside_a_half _ v place _ H); auto.
  - destruct k; try easy. intros [Leaf <-]%Provided Done x H. rewrite Forall_map in Done.
    apply (check_leaf_correct _ _ _ Leaf H).
    revert Done. apply Forall_impl. intros [gap s] Done. now apply Done.
  - destruct k as [|gap s|]; try easy. intros [Parts _]%Provided _ x H.
    destruct (on_parts_correct _ x _ _ _ Parts H) as (part & Shown & Part).
    destruct (models_on_correct part order [gap] x Part) as [t Fit].
    exact (model_shows_correct _ _ _ _ _ (Fit gap) Shown).
  - destruct k as [|gap s|[f [c Wired]] s]; [easy| |now apply (on_target_correct c)].
    destruct gaps_wired as [c Wired]. now apply (on_target_correct c).
  - intros [Derives _]%Provided _ x H. exact (formula_for_task_correct _ _ (Tree.derives_correct _ _ _ _ Derives H)).
  - intros [Shown _]%Provided _ x H.
    destruct k; apply (Series.by_series_correct _ _ _ _ _ x) in Shown; try easy. now apply sound.
Qed.

Theorem replay_correct steps : forall open, replay steps open = true -> Forall is_done open.
Proof.
  induction steps as [|step steps IH]; intros [|first open]; try easy. cbn [replay].
  destruct (take step first) eqn:E; [|easy]. intros [Left Open]%IH%Forall_app. eauto using take_correct.
Qed.

End Replay.

(** * The whole certificate *)

(** An end of a range. The formula must be true beyond it. *)
Inductive limit := Limit (v : positive) (d : direction) (t : term).

Record certificate := Certificate {
  dimension : positive;
  limits : list limit;
  links : link;
  uses_models : bool;
  steps : list step }.

Definition problem_for f c :=
  let gaps := gaps_for (links c) f in
  Problem (rev (down_from (dimension c))) f gaps (circuits_of gaps) (goal_for gaps (links c) f)
          (if uses_models c then Some (scheme_of gaps) else None).

Definition beyond v d (t : term) := match d with Lower => (t - Var v)%term | Upper => (Var v - t)%term end.

Fixpoint has_alternative gap f :=
  match f with
  | Is (Positive | Nonnegative) t => term_eqb t gap
  | Or f g => has_alternative gap f || has_alternative gap g
  | _ => false
  end%bool.

Lemma has_alternative_correct gap f x : has_alternative gap f = true -> 0 < value gap x -> true_at f x.
Proof.
  induction f as [[] t| | |]; simpl; try easy; try (intros ->%term_eqb_eq; lra).
  intros H%Bool.orb_prop. tauto.
Qed.

Definition first_box f limits :=
  let narrow '(Limit v d t) b :=
    if closed t && has_alternative (beyond v d t) f then with_end b v d t else b in
  fold_right narrow everywhere limits.

Lemma first_box_correct f limits x : inside (first_box f limits) x \/ true_at f x.
Proof.
  induction limits as [|[v d t] limits [IH|]]; [now left| |auto]. cbn [first_box fold_right].
  destruct (_ && _) eqn:E; [|auto]. apply andb_prop in E as [Closed Alternative].
  destruct (Rlt_le_dec 0 (value (beyond v d t) x)) as [|Within]; [eauto using has_alternative_correct|left].
  apply inside_with_end; [easy|]. revert Within. destruct d; values; rewrite (closed_value t) by easy; lra.
Qed.

Definition certifies c f := replay (problem_for f c) (steps c) [(first_box f (limits c), Claim)].

Theorem certifies_correct c f x : certifies c f = true -> true_at f x.
Proof.
  intros H%replay_correct.
  - destruct (first_box_correct f (limits c) x); [|easy]. now apply (Forall_inv H).
  - split; [easy|split; [intros y; apply goal_for_correct|]]. simpl. destruct (uses_models c); congruence.
Qed.
