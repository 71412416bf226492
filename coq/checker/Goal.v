(** The normal form that certificates speak of: "and" and "or" of tests on the signs of numbered terms, the gaps. *)

From Coq Require Import Arith Bool PArith QArith Qreals Reals Lra List.
From Tricover.checker Require Import Term Polynomial Formula Signs.
Import ListNotations.
Local Open Scope R_scope.

Inductive goal := Test (gap : positive) (s : signs) | All (a b : goal) | Any (a b : goal) | Nothing.

Fixpoint meets (gaps : list term) g x : Prop :=
  match g with
  | Test gap s => signed s (entry gap gaps zero) x
  | All a b => meets gaps a x /\ meets gaps b x
  | Any a b => meets gaps a x \/ meets gaps b x
  | Nothing => False
  end.

(** A link says how each part of a formula becomes part of the goal. One that does not fit gives [Nothing]. *)
Inductive link :=
| Omit
| Join (first second : link)                    (* of a connective *)
| Gap (gap : positive)                          (* the term of the test is that gap *)
| Multiple (factor : Q) (gap : positive)        (* it is a multiple of that gap *)
| Branches (kink : term) (condition first condition' second : link).  (* each branch under its condition *)

Definition signs_for s :=
  match s with Positive => only_positive | Nonnegative => Signs false true true | Zero => Signs false true false end.

Lemma signs_for_correct s r : among (signs_for s) r <-> has s r.
Proof. destruct s; all_signs. Qed.

(** Whether s is plainly -t. That spares multiplying both out. *)
Definition is_negated s t :=
  match s, t with
  | Unary Neg a, _ => term_eqb a t
  | Binary Sub a b, Binary Sub c d => if term_eqb a d then term_eqb b c else false
  | _, _ => false
  end.

Lemma is_negated_correct s t x : is_negated s t = true -> value s x = - value t x.
Proof.
  destruct s as [| | |[] a|[] a b]; try easy; [now intros <-%term_eqb_eq|]. destruct t as [| | | |[] c d]; try easy.
  simpl. destruct (term_eqb a d) eqn:E; [|easy]. apply term_eqb_eq in E as ->. intros ->%term_eqb_eq. ring.
Qed.

Definition is_multiple s (factor : Q) t :=
  if Qeq_bool factor (-1) && (is_negated s t || is_negated t s) then true else identical s (Binary Mul (Num factor) t).

Lemma is_multiple_correct s factor t x : is_multiple s factor t = true -> value s x = Q2R factor * value t x.
Proof.
  unfold is_multiple. destruct (_ && _) eqn:E; [intros _|exact (identical_correct _ _ x)].
  apply andb_prop in E as [->%Qeq_bool_eq%Qeq_eqR [E%(is_negated_correct _ _ x)|E%(is_negated_correct _ _ x)]%orb_prop];
    rewrite Q2R_integer; lra.
Qed.

Definition scaled_signs (factor : Q) s :=
  match Qnum factor with Z0 => Signs false false false | Zpos _ => s | Zneg _ => flip s end.

Lemma scaled_signs_correct factor s r : among (scaled_signs factor s) r -> among s (Q2R factor * r).
Proof.
  assert (Positive : forall n d, 0 < Q2R (Zpos n # d)) by (intros; rewrite <- (Q2R_integer 0); now apply Qlt_Rlt).
  destruct factor as [[|n|n] d]; cbn [scaled_signs Qnum].
  - now intros H%among_void.
  - now apply among_scaled.
  - change (Zneg n # d) with (- (Zpos n # d))%Q. rewrite Q2R_opp, <- Ropp_mult_distr_l, Ropp_mult_distr_r, among_flip.
    now apply among_scaled.
Qed.

Fixpoint goal_for gaps l f :=
  match l, f with
  | Join l l', And f f' => All (goal_for gaps l f) (goal_for gaps l' f')
  | Join l l', Or f f' => Any (goal_for gaps l f) (goal_for gaps l' f')
  | Gap gap, Defined t => if term_eqb t (entry gap gaps zero) then Test gap any_sign else Nothing
  | Gap gap, Is s t => if term_eqb t (entry gap gaps zero) then Test gap (signs_for s) else Nothing
  | Multiple factor gap, Is s t =>
    if is_multiple t factor (entry gap gaps zero) then Test gap (scaled_signs factor (signs_for s)) else Nothing
  | Branches kink c l c' l', Is s t =>
    match branches kink with
    | Some (e, e') =>
      Any (All (goal_for gaps c (condition e)) (goal_for gaps l (rewritten e s t)))
          (All (goal_for gaps c' (condition e')) (goal_for gaps l' (rewritten e' s t)))
    | None => Nothing
    end
  | _, _ => Nothing
  end.

Theorem goal_for_correct gaps x l : forall f, meets gaps (goal_for gaps l f) x -> true_at f x.
Proof.
  induction l as [|l IH l' IH'|gap|factor gap|kink c IHc l IH c' IHc' l' IH']; intros [s t|t|f f'|f f']; try easy;
    cbn [goal_for].
  - cbn [meets true_at]. generalize (IH f), (IH' f'). tauto.
  - cbn [meets true_at]. generalize (IH f), (IH' f'). tauto.
  - destruct (term_eqb _ _) eqn:E; [|easy]. apply term_eqb_eq in E as ->. now intros [_ H%signs_for_correct].
  - destruct (term_eqb _ _) eqn:E; [|easy]. apply term_eqb_eq in E as ->. now intros [H _].
  - destruct (is_multiple _ _ _) eqn:E; [|easy]. intros [_ H%scaled_signs_correct%signs_for_correct].
    simpl. now rewrite (is_multiple_correct _ _ _ x E).
  - destruct (branches kink) as [[e e']|] eqn:E; [|easy]. destruct (branches_correct _ _ _ x E) as (_ & First & Second).
    intros [[C%IHc H%IH]|[C%IHc' H%IH']]; simpl in H; now rewrite replace_value in H by auto.
Qed.

(** Collects the gaps, the last one first: each is the term of the first test that names it.
    Nothing is proved of this, since [goal_for] compares each test with its gap. *)
Fixpoint gather l f (found : list term) :=
  match l, f with
  | Join l l', (And f f' | Or f f') => gather l' f' (gather l f found)
  | Gap gap, (Is _ t | Defined t) => if (length found <? Pos.to_nat gap)%nat then t :: found else found
  | Branches kink c l c' l', Is s t =>
    match branches kink with
    | Some (e, e') =>
      let found := gather l (rewritten e s t) (gather c (condition e) found) in
      gather l' (rewritten e' s t) (gather c' (condition e') found)
    | None => found
    end
  | _, _ => found
  end.

Definition gaps_for l f := rev' (gather l f []).
