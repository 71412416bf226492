(** Evaluation of a circuit over a box, to its values and its slopes along some of the variables. *)

From Coq Require Import Bool Arith PArith Reals Lra Lia List FMapPositive.
From Interval Require Import Xreal Interval.
From Tricover.checker Require Import Term Enclosure Constant MeanValue Sharing Circuit Secant.
Import ListNotations.
Local Open Scope R_scope.

Module Jets (Import A : Arithmetic).

Include Secants A.

(** The slopes are listed by variable. [None], or the end of the list, says that the term does not change. *)
Record jet := Jet { values : I.type; slopes : list (option I.type) }.

Definition slope_along v (l : list (option I.type)) := entry v l None.

Definition changes slope h d := match slope with Some i => scales i h d | None => d = 0 end.

(** * Arithmetic on slopes *)

Definition each (f : I.type -> I.type) := map (option_map f).

Fixpoint merge (f : option I.type -> option I.type -> option I.type) l m :=
  match l, m with
  | [], _ => map (f None) m
  | _, [] => map (fun a => f a None) l
  | a :: l, b :: m => f a b :: merge f l m
  end.

Lemma slope_map f l v : f None = None -> slope_along v (map f l) = f (slope_along v l).
Proof. intros E. unfold slope_along, entry. rewrite <- E at 1. apply map_nth. Qed.

Lemma slope_merge f l m v : f None None = None -> slope_along v (merge f l m) = f (slope_along v l) (slope_along v m).
Proof.
  intros E. unfold slope_along, entry. generalize (pred (Pos.to_nat v)). revert m.
  induction l as [|a l IH]; intros [|b m] [|n]; simpl; auto.
  - now rewrite <- (map_nth (f None) m None), E.
  - now rewrite <- (map_nth (fun a => f a None) l None), E.
Qed.

Definition sum a b := match a, b with Some i, Some j => Some (I.add precision i j) | None, o | o, None => o end.

Definition hull a b :=
  match a, b with
  | Some i, Some j => Some (I.join i j)
  | None, Some i | Some i, None => Some (I.join i I.zero)
  | None, None => None
  end.

Section Changes.

Variables (v : positive) (h : R).
Hypothesis moved : h <> 0.

Let gives l d := changes (slope_along v l) h d.

Lemma gives_eq l d d' : gives l d -> d = d' -> gives l d'.
Proof. now intros H <-. Qed.

Lemma gives_each f r l d : (forall k i, member k i -> member (r * k) (f i)) -> gives l d -> gives (each f l) (r * d).
Proof.
  intros Scale. unfold gives, each. rewrite slope_map by easy. destruct (slope_along v l); simpl; [|intros ->; ring].
  intros (k & K & ->). exists (r * k). split; [auto|ring].
Qed.

Lemma gives_multiple r i l d : member r i -> gives l d -> gives (each (I.mul precision i) l) (r * d).
Proof. intros H. apply gives_each. intros k j K. exact (I.mul_correct _ _ _ _ _ H K). Qed.

Lemma gives_opposite l d : gives l d -> gives (each I.neg l) (-1 * d).
Proof. apply gives_each. intros k i K. replace (-1 * k) with (- k) by ring. exact (I.neg_correct _ _ K). Qed.

Lemma gives_sum l m d e : gives l d -> gives m e -> gives (merge sum l m) (d + e).
Proof.
  unfold gives. rewrite slope_merge by easy. destruct (slope_along v l), (slope_along v m); simpl.
  - intros (k & K & ->) (k' & K' & ->). exists (k + k'). split; [exact (I.add_correct _ _ _ _ _ K K')|ring].
  - intros H ->. now rewrite Rplus_0_r.
  - intros ->. now rewrite Rplus_0_l.
  - lra.
Qed.

Lemma gives_between l m d e f : gives l d -> gives m e -> between d e f -> gives (merge hull l m) f.
Proof.
  assert (Join : forall i j d e, scales i h d -> scales j h e -> between d e f -> scales (I.join i j) h f).
  { intros i j ? ? (k & K & ->) (k' & K' & ->) Between. assert (E : f = f / h * h) by now field.
    exists (f / h). split; [|easy]. apply (member_between k k'); try (apply I.join_correct; auto).
    unfold between in *. destruct Between, (Rlt_le_dec 0 h); [left|right|right|left]; nra. }
  assert (Zero : scales I.zero h 0) by (exists 0; split; [apply member_zero|ring]).
  unfold gives. rewrite slope_merge by easy. destruct (slope_along v l), (slope_along v m); simpl.
  - apply Join.
  - intros H ->. now apply Join.
  - intros -> H Between. apply (Join _ _ _ _ H Zero). unfold between in *. lra.
  - unfold between. lra.
Qed.

End Changes.

(** * The operations on jets *)

Definition call op a :=
  let result := enclose_unary op (values a) in
  match slopes a with
  | [] => Jet result []
  | l => Jet result (each (I.mul precision (unary_slope op (values a) result)) l)
  end.

(** The slopes of a function that is [below] where a ≤ b, and [above] where a ≥ b. *)
Definition choose a b below above :=
  match below, above with
  | [], [] => []
  | _, _ =>
    let gap := enclose_binary Sub (values a) (values b) in
    if never_positive gap then below else if never_negative gap then above else merge hull below above
  end.

Definition combine op a b :=
  Jet (enclose_binary op (values a) (values b))
    match op with
    | Add => merge sum (slopes a) (slopes b)
    | Sub => merge sum (slopes a) (each I.neg (slopes b))
    | Mul => merge sum (each (I.mul precision (values b)) (slopes a)) (each (I.mul precision (values a)) (slopes b))
    | Min => choose a b (slopes a) (slopes b)
    | Max => choose a b (slopes b) (slopes a)
    end.

Definition divide a b :=
  let result := enclose_quotient (values a) (values b) in
  match merge sum (slopes a) (each (I.mul precision (I.neg result)) (slopes b)) with
  | [] => Jet result []
  | l => Jet result (each (I.mul precision (enclose_unary Inv (values b))) l)
  end.

Section Box.

Variable sides : positive -> I.type.
Variable moving : positive -> bool.

(** [x] and [y] lie in the box, and differ just in the moving variable [v]. *)
Definition apart v (x y : point) := within sides x /\ within sides y /\ moving v = true /\ y v - x v <> 0 /\
  forall w, w <> v -> y w = x w.

Definition has_slopes t l := forall v x y, apart v x y -> changes (slope_along v l) (y v - x v) (value t y - value t x).

(** Slopes are of use only if the values show that the term is defined. *)
Definition describes t j := encloses sides t (values j) /\ (I.real (values j) = true -> has_slopes t (slopes j)).

Lemma call_correct op t a : describes t a -> describes (Unary op t) (call op a).
Proof.
  intros [Values Slopes].
  replace (call op a) with (Jet (enclose_unary op (values a))
    (each (I.mul precision (unary_slope op (values a) (enclose_unary op (values a)))) (slopes a)))
    by (unfold call; now destruct (slopes a)).
  split; [now apply encloses_unary|]. intros Real v x y Apart. pose proof Apart as (Hx%Values & Hy%Values & _).
  destruct (unary_slope_correct op _ _ _ (proj1 Hx) (proj1 Hy)) as (k & K & E). cbn [value slopes]. rewrite E.
  apply gives_multiple, Slopes; try easy. now apply (enclose_unary_correct op _ _ (proj1 Hx)).
Qed.

Lemma choose_correct s t u a b below above (f g : term) :
  encloses sides s (values a) -> encloses sides t (values b) -> has_slopes f below -> has_slopes g above ->
  (forall x, value s x <= value t x -> value u x = value f x) ->
  (forall x, value t x <= value s x -> value u x = value g x) ->
  (forall x y, between (value f y - value f x) (value g y - value g x) (value u y - value u x)) ->
  has_slopes u (choose a b below above).
Proof.
  intros Va Vb Below Above IsBelow IsAbove Between v x y Apart. pose proof Apart as (Hx & Hy & _ & Moved & _).
  assert (Hull := gives_between v _ Moved _ _ _ _ _ (Below _ _ _ Apart) (Above _ _ _ Apart) (Between x y)).
  assert (Gap := encloses_binary _ Sub _ _ _ _ Va Vb). apply Gap in Hx as [Hx _], Hy as [Hy _].
  set (gap := enclose_binary _ _ _) in *. cbn [value binary_value] in Hx, Hy.
  assert (Chosen : changes (slope_along v (if never_positive gap then below else if never_negative gap then above
                              else merge hull below above)) (y v - x v) (value u y - value u x)).
  { destruct (never_positive gap) eqn:Down; [|destruct (never_negative gap) eqn:Up; [|easy]].
    - apply (never_positive_correct _ _ Down) in Hx, Hy. rewrite !IsBelow by lra. auto.
    - apply (never_negative_correct _ _ Up) in Hx, Hy. rewrite !IsAbove by lra. auto. }
  destruct below, above; assumption.
Qed.

Lemma combine_correct op s t a b : describes s a -> describes t b -> describes (Binary op s t) (combine op a b).
Proof.
  intros [Va Sa] [Vb Sb]. split; [now apply encloses_binary|]. intros [Ra%Sa Rb%Sb]%real_binary.
  destruct op; cbn [combine slopes].
  4: apply (choose_correct s t _ _ _ _ _ s t); try easy.
  7: apply (choose_correct s t _ _ _ _ _ t s); try easy.
  4-9: intros *; unfold between; simpl; unfold Rmin, Rmax; repeat destruct (Rle_dec _ _); lra.
  all: intros v x y Apart; pose proof Apart as (Hx%Va & Hy%Vb & _); specialize (Ra _ _ _ Apart);
    specialize (Rb _ _ _ Apart).
  - eapply gives_eq; [exact (gives_sum _ _ _ _ _ _ Ra Rb)|simpl; ring].
  - eapply gives_eq; [exact (gives_sum _ _ _ _ _ _ Ra (gives_opposite _ _ _ _ Rb))|simpl; ring].
  - eapply gives_eq; [apply gives_sum; apply gives_multiple; [apply Hy|apply Ra|apply Hx|apply Rb]|simpl; ring].
Qed.

Lemma divide_correct s t a b : describes s a -> describes t b -> describes (Binary Mul s (Unary Inv t)) (divide a b).
Proof.
  intros [Va Sa] [Vb Sb]. set (result := enclose_quotient (values a) (values b)).
  replace (divide a b) with (Jet result (each (I.mul precision (enclose_unary Inv (values b)))
    (merge sum (slopes a) (each (I.mul precision (I.neg result)) (slopes b)))))
    by (unfold divide; now destruct (merge _ _ _)).
  assert (Quotient := fun x H => enclose_quotient_correct _ _ _ _ (proj1 (Va x H)) (proj1 (Vb x H))). split.
  - intros x H. destruct (Quotient x H), (Va x H), (Vb x H). simpl. tauto.
  - intros Real v x y Apart. pose proof Apart as (Hx & Hy & _).
    destruct (Quotient x Hx) as [Qx (Ra & Rb & Nx)], (Quotient y Hy) as [_ (_ & _ & Ny)]; try easy.
    eapply gives_eq.
    + apply gives_multiple; [exact (member_unary Inv _ _ (proj1 (Vb y Hy)))|].
      apply gives_sum; [now apply Sa|]. apply gives_multiple; [exact (I.neg_correct _ _ Qx)|now apply Sb].
    + simpl. now field.
Qed.

Lemma square_correct t j : describes (Unary (Pow 2) t) j -> describes (Binary Mul t t) j.
Proof.
  assert (E : forall x, value (Binary Mul t t) x = value (Unary (Pow 2) t) x) by (intros; simpl; ring).
  intros [Values Slopes]. split.
  - intros x [Member Defined]%Values. rewrite E. simpl in *. tauto.
  - intros Real v x y Apart. rewrite !E. now apply Slopes.
Qed.

Definition input v := Jet (sides v) (if moving v then repeat None (pred (Pos.to_nat v)) ++ [Some unit] else []).

Lemma input_correct w : describes (Var w) (input w).
Proof.
  split; [exact (enclose_correct sides (Var w))|]. intros _ v x y (_ & _ & Moving & _ & Others).
  unfold slope_along, entry. cbn [input slopes value]. destruct (Pos.eq_dec w v) as [->|Other].
  - rewrite Moving, app_nth2; rewrite repeat_length; [rewrite Nat.sub_diag|lia].
    exists 1. split; [apply I.fromZ_correct|ring].
  - replace (nth _ _ _) with (@None I.type); [simpl; rewrite (Others w) by easy; ring|].
    destruct (moving w); [|now destruct (pred _)]. destruct (Pos.lt_total v w) as [Less|[|Greater]]; [|congruence|].
    + rewrite app_nth1, nth_repeat; [easy|rewrite repeat_length; lia].
    + rewrite nth_overflow; [easy|]. rewrite app_length, repeat_length. simpl. lia.
Qed.

(** * Evaluation *)

(** Encloses a constant, given its enclosure in doubles. *)
Variable constant_from : term -> Doubles.I.type -> I.type.
Hypothesis constant_from_correct : forall sides t, encloses sides t (constant_from t (enclose_constant t)).

Definition memory := PositiveMap.t jet.

Fixpoint evaluate e (m : memory) : jet * memory :=
  match e with
  | Unknown => (Jet I.nai [], m)
  | Closed t doubles => (Jet (constant_from t doubles) [], m)
  | Input v => (input v, m)
  | Call op a => let (a, m) := evaluate a m in (call op a, m)
  | Combine op a b => let (a, m) := evaluate a m in let (b, m) := evaluate b m in (combine op a b, m)
  | Divide a b => let (a, m) := evaluate a m in let (b, m) := evaluate b m in (divide a b, m)
  | Square a => let (a, m) := evaluate a m in (call (Pow 2) a, m)
  | Shared r a =>
    match PositiveMap.find r m with
    | Some j => (j, m)
    | None => let (j, m) := evaluate a m in (j, PositiveMap.add r j m)
    end
  end.

Definition truthful c (m : memory) := forall r j t, PositiveMap.find r m = Some j -> computes c r t -> describes t j.

Lemma evaluate_correct c e t :
  stands_for c e t -> forall m, truthful c m -> describes t (fst (evaluate e m)) /\ truthful c (snd (evaluate e m)).
Proof.
  induction 1 as [t|t IsClosed|v|op a s _ IH|op a b s t _ IH _ IH'|a b s t _ IH _ IH'|a s _ IH|r a s Computes _ IH];
    intros m Truthful; cbn [evaluate].
  4-8: destruct (IH m Truthful) as [Da Truthful1], (evaluate a m) as [ja m1].
  5-6: destruct (IH' m1 Truthful1) as [Db Truthful2], (evaluate b m1) as [jb m2].
  all: cbn [fst snd] in *; auto using input_correct, call_correct, combine_correct, divide_correct, square_correct.
  - split; [|easy]. split; [intros x _; split; [apply member_nai|]|]; cbn [values]; now rewrite nai_unreal.
  - split; [|easy]. split; [apply constant_from_correct|]. intros _ v x y _.
    unfold slope_along, entry. rewrite !(closed_value t) by easy. destruct (pred _); simpl; ring.
  - destruct (PositiveMap.find r m) eqn:Found; split; eauto. intros r' j t. cbn [snd].
    destruct (Pos.eq_dec r' r) as [->|]; [rewrite PositiveMap.gss|rewrite PositiveMap.gso by easy; apply Truthful1].
    now intros [= <-] <-%(computes_one _ _ _ Computes).
Qed.

Definition blank : memory := PositiveMap.empty _.

Lemma blank_truthful c : truthful c blank.
Proof. intros r j t. unfold blank. now rewrite PositiveMap.gempty. Qed.

Definition jet_of e := fst (evaluate e blank).

Theorem jet_of_correct c e t : stands_for c e t -> describes t (jet_of e).
Proof. intros H. apply (evaluate_correct _ _ _ H), blank_truthful. Qed.

End Box.

End Jets.
