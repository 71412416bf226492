(** Forms: the homogeneous polynomials that a model is made of, with floats for coefficients.

    That a form is homogeneous is never assumed. An operation that finds otherwise gives NaN. *)

From Coq Require Import Reals Lra Lia Floats.
From Tricover.checker Require Import ModelFloat.
Local Open Scope R_scope.

(** A form is read from some axis on. [Split p q] is t * p + q, where t is the coordinate on that axis,
    [p] is read from the same axis, and [q] from the next. *)
Inductive form := Empty | Coefficient (c : float) | Split (p q : form).

(** A point of the cube where no coordinate exceeds 1 in magnitude. *)
Record cube := { coordinate :> nat -> R; coordinate_unit : forall i, Rabs (coordinate i) <= 1 }.

Fixpoint form_value (t : cube) i p :=
  match p with
  | Empty => 0
  | Coefficient c => real c
  | Split p q => t i * form_value t i p + form_value t (S i) q
  end.

Fixpoint form_finite p :=
  match p with Empty => True | Coefficient c => finite c | Split p q => form_finite p /\ form_finite q end.

(** The sum of the magnitudes of the coefficients, with [extra] for each. *)
Fixpoint weigh extra p :=
  match p with Empty => 0 | Coefficient c => Rabs (real c) + extra | Split p q => weigh extra p + weigh extra q end.

(** With [tiny] for each coefficient, the underflow of a product is a relative error too. *)
Notation mass := (weigh tiny).

Lemma weigh_nonnegative p : 0 <= weigh 0 p <= mass p.
Proof. induction p as [|c|]; simpl; try lra. generalize (Rabs_pos (real c)), tiny_range. lra. Qed.

Lemma form_value_weigh t p : forall i, Rabs (form_value t i p) <= weigh 0 p.
Proof.
  induction p as [|c|p IHp q IHq]; intros i; simpl; [rewrite Rabs_R0; lra|lra|].
  eapply Rle_trans; [apply Rabs_triang|]. rewrite Rabs_mult.
  generalize (IHp i), (IHq (S i)), (coordinate_unit t i), (Rabs_pos (form_value t i p)). nra.
Qed.

Lemma form_value_mass t i p : Rabs (form_value t i p) <= mass p.
Proof. generalize (form_value_weigh t p i), (weigh_nonnegative p). lra. Qed.

(** * Operations *)

Fixpoint norm_onto sum p :=
  match p with Empty => sum | Coefficient c => sum +^ abs c | Split p q => norm_onto (norm_onto sum p) q end.

Definition norm := norm_onto 0.

Fixpoint form_add p q :=
  match p, q with
  | Empty, _ => q
  | _, Empty => p
  | Coefficient c, Coefficient d => Coefficient (c + d)
  | Split p1 p2, Split q1 q2 => Split (form_add p1 q1) (form_add p2 q2)
  | _, _ => Coefficient nan
  end.

Fixpoint form_scale c p :=
  match p with
  | Empty => Empty
  | Coefficient d => Coefficient (c * d)
  | Split p q => Split (form_scale c p) (form_scale c q)
  end.

(** The same polynomial, to be read from one axis earlier. *)
Definition widened p := match p with Empty => Empty | _ => Split Empty p end.

(** (t * p1 + p2) * q = t * (p1 * q + p2 * q1) + p2 * q2, for q = t * q1 + q2.
    Each sum is of a lower degree than its product, so [degree] also bounds the roundings in a row. *)
Fixpoint form_mul degree : form -> form -> form :=
  fix onward p q :=
    match p, q with
    | Empty, _ | _, Empty => Empty
    | Coefficient c, _ => form_scale c q
    | _, Coefficient c => form_scale c p
    | Split p1 p2, Split q1 q2 =>
      match degree with
      | O => Coefficient nan
      | S lower => Split (form_add (form_mul lower p1 q) (form_mul lower (widened p2) q1)) (onward p2 q2)
      end
    end.

(** * The norm *)

Lemma norm_onto_finite p : forall sum, finite (norm_onto sum p) -> finite sum /\ form_finite p.
Proof.
  induction p as [|c|p IHp q IHq]; intros sum; simpl; [easy| |].
  - intros [? ?%finite_abs]%add_up_finite. easy.
  - now intros [?%IHp ?]%IHq.
Qed.

Lemma caps_norm_onto p : forall sum r, caps sum r -> caps (norm_onto sum p) (r + mass p).
Proof.
  induction p as [|c|p IHp q IHq]; intros sum r H; simpl.
  - now rewrite Rplus_0_r.
  - intros F. eapply Rle_trans; [|exact (add_up_correct _ _ _ _ F H (caps_abs c))].
    generalize (Rabs_pos (real c)), tiny_range. split_Rabs; lra.
  - rewrite <- Rplus_assoc. auto.
Qed.

Lemma caps_norm p : caps (norm p) (mass p).
Proof. rewrite <- Rplus_0_l. apply caps_norm_onto, caps_zero. Qed.

(** * Rounding errors *)

Section Errors.

Variable t : cube.

Definition form_near n i p exact gross := form_finite p -> near n (form_value t i p) (weigh 0 p) exact gross.

Lemma form_near_weaken n m i p x x' g g' :
  form_near n i p x g -> (n <= m)%nat -> x = x' -> g <= g' -> form_near m i p x' g'.
Proof. intros H ? ? ? F%H. eauto using near_weaken. Qed.

Lemma form_near_empty n i x g : x = 0 -> 0 <= g -> form_near n i Empty x g.
Proof. intros -> Gross _. now apply (near_weaken n _ _ _ _ _ _ _ (near_zero n)). Qed.

Lemma form_near_split n i p q x y g h :
  form_near n i p x g -> form_near n (S i) q y h -> form_near n i (Split p q) (t i * x + y) (g + h).
Proof. intros Hp Hq [Fp Fq]. apply near_apart; auto using near_times, coordinate_unit. Qed.

Lemma form_near_self i p : form_near 0 i p (form_value t i p) (weigh 0 p).
Proof.
  intros _. unfold near. rewrite Rminus_diag_eq, Rabs_R0 by easy. generalize (weigh_nonnegative p). simpl. lra.
Qed.

Lemma form_add_finite p : forall q, form_finite (form_add p q) -> form_finite p /\ form_finite q.
Proof.
  induction p as [|c|p1 IH1 p2 IH2]; intros [|d|q1 q2]; simpl; try easy.
  - now intros H%add_error.
  - now intros [?%IH1 ?%IH2].
Qed.

Lemma form_add_once p : forall q i,
  form_near 1 i (form_add p q) (form_value t i p + form_value t i q) (weigh 0 p + weigh 0 q).
Proof.
  induction p as [|c|p1 IH1 p2 IH2]; intros [|d|q1 q2] i; cbn [form_add]; try discriminate;
    try (eapply form_near_weaken; [apply form_near_self|auto|simpl; lra..]).
  - intros (_ & _ & Error & _)%add_error. simpl. rewrite !Rplus_0_r.
    assert (Triangle := Rabs_triang (real c) (real d)). assert (E := epsilon_range). apply near_once; nra.
  - eapply form_near_weaken; [apply form_near_split; [apply IH1|apply IH2]|easy|simpl; lra..].
Qed.

Lemma form_add_near n i p q x y g h :
  form_near n i p x g -> form_near n i q y h -> form_near (S n) i (form_add p q) (x + y) (g + h).
Proof.
  intros Hp Hq F. destruct (form_add_finite _ _ F).
  apply (near_again _ _ _ _ _ _ _ (form_add_once p q i F)), near_apart; auto.
Qed.

Lemma form_scale_near c p : forall i,
  form_near 1 i (form_scale c p) (real c * form_value t i p) (mass (Coefficient c) * mass p).
Proof.
  induction p as [|d|p IHp q IHq]; intros i; cbn [form_scale].
  - apply form_near_empty; simpl; lra.
  - intros (_ & _ & Error)%mul_rounds. unfold rounds, underflow in Error. simpl. rewrite Rplus_0_r.
    assert (C := Rabs_pos (real c)). assert (D := Rabs_pos (real d)). assert (T := tiny_range).
    rewrite Rabs_mult in Error. apply near_once; [rewrite Rabs_mult|unfold epsilon in *]; nra.
  - eapply form_near_weaken; [apply form_near_split; [apply IHp|apply IHq]|easy|simpl; lra..].
Qed.

Lemma widened_value i p : form_value t i (widened p) = form_value t (S i) p.
Proof. destruct p; simpl; ring. Qed.

Lemma widened_mass p : mass (widened p) = mass p.
Proof. destruct p; simpl; ring. Qed.

Theorem form_mul_near degree : forall p q i,
  form_near (S degree) i (form_mul degree p q) (form_value t i p * form_value t i q) (mass p * mass q).
Proof.
  induction degree as [|lower IH]; induction p as [|c|p1 _ p2 Onward]; intros [|d|q1 q2] i;
    try (apply form_near_empty; simpl; lra);
    try (eapply form_near_weaken; [apply form_scale_near|lia|simpl; lra..]); [discriminate|].
  eapply form_near_weaken; [apply form_near_split; [apply form_add_near; apply IH|apply Onward]|easy|..].
  - rewrite widened_value. simpl. ring.
  - rewrite widened_mass. simpl. lra.
Qed.

End Errors.
