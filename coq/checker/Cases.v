(** The reasoning within a leaf: from the known signs of gaps, by cases and combinations, to the goal. *)

From Coq Require Import Bool PArith Reals Lra Floats List FMapPositive.
From Tricover.checker Require Import Models Term Signs Goal.
Import ListNotations.
Local Open Scope R_scope.

Inductive cases :=
(** The known signs make the goal true. *)
| Evident
(** A gap that is known to be defined has one of the signs, or it has not. *)
| If (gap : positive) (s : signs) (yes no : cases)
(** A gap has the sign of the weight, or else its multiple is not positive, and is added to the sum. *)
| Weigh (weight : float) (gap : positive) (yes no : cases)
(** The models show that the sum is positive, which it cannot be. *)
| Contradiction.

Definition knowledge := PositiveMap.t signs.

Definition signs_known (known : knowledge) gap :=
  match PositiveMap.find gap known with Some s => s | None => any_sign end.

Definition learn gap s (known : knowledge) : knowledge := PositiveMap.add gap (common s (signs_known known gap)) known.

Fixpoint is_evident (known : knowledge) g :=
  match g with
  | Test gap s => match PositiveMap.find gap known with Some k => implies k s | None => false end
  | All a b => if is_evident known a then is_evident known b else false
  | Any a b => if is_evident known a then true else is_evident known b
  | Nothing => false
  end.

(** The signs that a model shows, if it shows that its function is defined. *)
Definition model_shows s m :=
  if is_void (complement s) then usable m else
  if (if may_be_positive s then is_positive m else false) then true else if may_be_negative s then is_negative m
    else false.

Lemma model_shows_correct t x s m u : describes t x m u -> model_shows s m = true -> signed s u x.
Proof.
  intros [Fits Defined]. unfold model_shows, signed.
  assert (Positive := is_positive_correct _ _ _ Fits). assert (Negative := is_negative_correct _ _ _ Fits).
  assert (Usable := is_positive_usable m). assert (Usable' := is_negative_usable m).
  destruct (is_positive m); [specialize (Positive eq_refl)|clear Positive];
    (destruct (is_negative m); [specialize (Negative eq_refl)|clear Negative]);
    destruct s as [[] [] []]; cbn -[usable among]; try easy; intros Shown; (split; [auto|]); all_signs.
Qed.

Section Leaf.

Variables (g : goal) (order : nat) (model_of : positive -> model).

(** A case that contradicts what is known needs nothing. *)
Definition given gap s known (rest : knowledge -> bool) :=
  if is_void (common s (signs_known known gap)) then true else rest (learn gap s known).

Fixpoint follows c known (weights : list float) (models : list model) :=
  match c with
  | Evident => is_evident known g
  | If gap s yes no =>
    if PositiveMap.mem gap known then
      if given gap s known (fun known => follows yes known weights models)
      then given gap (complement s) known (fun known => follows no known weights models) else false
    else false
  | Weigh weight gap yes no =>
    let (s, weight) :=
      if (0 <? weight)%float then (only_positive, abs weight) else (only_negative, - abs weight)%float in
    if usable (model_of gap) then
      if given gap s known (fun known => follows yes known [] [])
      then follows no known (weight :: weights) (model_of gap :: models) else false
    else false
  | Contradiction => is_positive (combination order (combine weights models))
  end.

Variables (gaps : list term) (x : point).

Definition knows (known : knowledge) :=
  forall gap s, PositiveMap.find gap known = Some s -> signed s (entry gap gaps zero) x.

Lemma knows_nothing : knows (PositiveMap.empty _).
Proof. intros gap s. now rewrite PositiveMap.gempty. Qed.

Lemma signs_known_correct known gap : knows known -> among (signs_known known gap) (value (entry gap gaps zero) x).
Proof.
  intros Knows. unfold signs_known. destruct (PositiveMap.find gap known) eqn:E; [now apply Knows|apply among_any].
Qed.

Lemma knows_learn gap s known : signed s (entry gap gaps zero) x -> knows known -> knows (learn gap s known).
Proof.
  intros [Defined Among] Knows gap' s'. unfold learn.
  destruct (Pos.eq_dec gap' gap) as [->|]; [rewrite PositiveMap.gss|rewrite PositiveMap.gso by easy; apply Knows].
  intros [= <-]. split; auto using among_common, signs_known_correct.
Qed.

Lemma is_evident_correct known g' : knows known -> is_evident known g' = true -> meets gaps g' x.
Proof.
  intros Knows. induction g' as [gap s|a IHa b IHb|a IHa b IHb|]; simpl; try easy.
  - destruct (PositiveMap.find gap known) eqn:E; [|easy]. apply Knows in E as []. split; eauto using among_implies.
  - destruct (is_evident known a); [auto|easy].
  - destruct (is_evident known a); auto.
Qed.

Lemma given_correct gap s known rest :
  given gap s known rest = true -> knows known -> signed s (entry gap gaps zero) x ->
  rest (learn gap s known) = true /\ knows (learn gap s known).
Proof.
  intros Given Knows Signed. split; [|now apply knows_learn]. unfold given in Given.
  now rewrite (among_void _ _ (among_common _ _ _ (proj2 Signed) (signs_known_correct _ gap Knows))) in Given.
Qed.

Variable t : cube.
Hypothesis models_fit : forall gap, describes t x (model_of gap) (entry gap gaps zero).

Lemma follows_from c : forall known weights models rs,
  follows c known weights models = true -> knows known -> Forall2 (fits t) models rs -> weighted_sum weights rs <= 0 ->
  meets gaps g x.
Proof.
  induction c as [|gap s yes IH no IH'|weight gap yes IH no IH'|]; intros known weights models rs; cbn [follows].
  - eauto using is_evident_correct.
  - rewrite PositiveMap.mem_find. destruct (PositiveMap.find gap known) eqn:Found; [|easy].
    destruct (given gap s _ _) eqn:Yes; [|easy]. intros No Knows. apply Knows in Found as [Defined _].
    destruct (among_or_not s (value (entry gap gaps zero) x)).
    + apply given_correct in Yes as []; eauto. now split.
    + apply given_correct in No as []; eauto. now split.
  - set (r := value (entry gap gaps zero) x). destruct (if (0 <? weight)%float then _ else _) as [s w] eqn:E.
    assert (Sign : 0 < real w * r -> among s r).
    { assert (Size := Rabs_pos (real weight)).
      destruct (0 <? weight)%float; injection E as <- <-; rewrite ?real_opp, real_abs, among_iff; simpl; nra. }
    destruct (models_fit gap) as [Fits Defined], (usable _); [|easy]. destruct (given gap s _ _) eqn:Yes; [|easy].
    intros No Knows Models Sum. destruct (Rlt_le_dec 0 (real w * r)).
    + apply given_correct in Yes as [Yes Knows']; [|easy|split; auto]. apply (IH _ _ _ [] Yes); [easy|easy|simpl; lra].
    + apply (IH' _ _ _ (r :: rs) No); [easy|now constructor|simpl; lra].
  - intros Positive _ Models Sum. apply (is_positive_correct _ _ _ (combination_fits _ _ _ _ Models _)) in Positive.
    lra.
Qed.

Theorem follows_correct c known : follows c known [] [] = true -> knows known -> meets gaps g x.
Proof. intros H Knows. apply (follows_from _ _ _ _ [] H); [easy|easy|simpl; lra]. Qed.

End Leaf.
