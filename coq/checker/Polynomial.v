(** Identities of polynomials, whose indeterminates are all subterms that are no sum, product or power. *)

From Coq Require Import NArith QArith Qreals Reals List EnvRing.
From Tricover.checker Require Import Term.
Import ListNotations.
Local Open Scope R_scope.

Fixpoint collect t atoms :=
  match t with
  | Num _ => atoms
  | Unary (Neg | Pow _) a => collect a atoms
  | Binary (Add | Sub | Mul) a b => collect a (collect b atoms)
  | _ => if position t atoms then atoms else t :: atoms
  end.

Definition join {A} (op : A -> A -> A) a b := match a, b with Some a, Some b => Some (op a b) | _, _ => None end.

Fixpoint polynomial atoms t : option (PExpr Q) :=
  match t with
  | Num q => Some (PEc q)
  | Unary Neg a => option_map (@PEopp Q) (polynomial atoms a)
  | Unary (Pow n) a => option_map (fun p => PEpow p (Npos n)) (polynomial atoms a)
  | Binary Add a b => join (@PEadd Q) (polynomial atoms a) (polynomial atoms b)
  | Binary Sub a b => join (@PEsub Q) (polynomial atoms a) (polynomial atoms b)
  | Binary Mul a b => join (@PEmul Q) (polynomial atoms a) (polynomial atoms b)
  | _ => option_map (@PEX Q) (position t atoms)
  end.

Definition normal_form := norm_aux 0%Q 1%Q Qplus' Qmult' Qminus' Qopp Qeq_bool.

Definition identical s t :=
  let gap := Binary Sub s t in
  match option_map normal_form (polynomial (collect gap []) gap) with
  | Some (Pc c) => Qeq_bool c 0
  | _ => false
  end.

Definition environment atoms x (i : positive) := value (entry i atoms zero) x.
Definition evaluate := PEeval Rplus Rmult Rminus Ropp Q2R N.to_nat pow.

Lemma polynomial_value atoms x t : forall p, polynomial atoms t = Some p -> evaluate (environment atoms x) p = value t x.
Proof.
  assert (Atom : forall t p, option_map (@PEX Q) (position t atoms) = Some p -> evaluate (environment atoms x) p = value t x).
  { intros u p. destruct (position u atoms) eqn:E; [|easy]. intros [= <-]. simpl. unfold environment, Env.nth. now rewrite (position_entry _ _ _ E). }
  induction t as [q| |v|op a IH|op a IHa b IHb]; try destruct op; try apply Atom; simpl; intros p;
    try destruct (polynomial atoms a); try destruct (polynomial atoms b); try easy; intros [= <-]; simpl; f_equal; auto.
Qed.

Lemma Q2R_morphism : ring_morph 0 1 Rplus Rmult Rminus Ropp eq 0%Q 1%Q Qplus' Qmult' Qminus' Qopp Qeq_bool Q2R.
Proof.
  split; intros; unfold Qplus', Qmult', Qminus'; rewrite ?Q2R_red;
    auto using Q2R_integer, Q2R_plus, Q2R_minus, Q2R_mult, Q2R_opp, Qeq_eqR, Qeq_bool_eq.
Qed.

Theorem identical_correct s t x : identical s t = true -> value s x = value t x.
Proof.
  unfold identical. destruct (polynomial _ _) as [p|] eqn:E; [|easy]. apply (polynomial_value _ x) in E.
  unfold evaluate in E.
  rewrite (norm_aux_spec (Eqsth R) (Eq_ext _ _ _) (Rth_ARth (Eqsth R) (Eq_ext _ _ _) RTheory) Q2R_morphism R_power_theory) in E.
  cbn [option_map]. unfold normal_form. destruct (norm_aux _ _ _ _ _ _ _ p); try easy.
  intros Zero%Qeq_bool_eq%Qeq_eqR. apply Rminus_diag_uniq. simpl in E. now rewrite <- E, Zero, Q2R_integer.
Qed.
