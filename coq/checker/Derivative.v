(** Partial derivatives of terms. *)

From Coq Require Import PArith ZArith QArith Reals Lra.
Local Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
From Tricover.checker Require Import Term.
Local Open Scope R_scope.

(** A product that drops no factor but 1, so that it is defined only where both factors are. *)
Definition times a b := if term_eqb a one then b else if term_eqb b one then a else Binary Mul a b.

Definition nowhere := Unary Inv zero.

(** The derivative of [op a], given that of [a]. A kink gets none: the rule [Branch] removes kinks first. *)
Definition chain op a da :=
  match op with
  | Neg => Unary Neg da
  | Inv => Unary Neg (times da (Unary (Pow 2) (Unary Inv a)))
  | Pow 1 => da
  | Pow 2 => times da (Binary Mul two a)
  | Pow n => times da (Binary Mul (Num (Zpos n # 1)) (Unary (Pow (Pos.pred n)) a))
  | Sqrt => times da (Binary Mul half (Unary Inv (Unary Sqrt a)))
  | Sin => times da (Unary Cos a)
  | Cos => Unary Neg (times da (Unary Sin a))
  | Atan => times da (Unary Inv (Binary Add one (Unary (Pow 2) a)))
  | Exp => times da (Unary Exp a)
  | Ln => times da (Unary Inv a)
  | Atanc k => times da (Binary Mul (Num (- (Z.of_nat k + 1) # 1)) (Unary (Atanc (S k)) a))
  | Abs | Step => nowhere
  end.

(** [None] is the derivative of a term in which the variable does not occur. *)
Definition combine op a b da db :=
  match op, da, db with
  | _, None, None => None
  | (Add | Sub), Some da, None => Some da
  | Add, None, Some db => Some db
  | Sub, None, Some db => Some (Unary Neg db)
  | (Add | Sub), Some da, Some db => Some (Binary op da db)
  | Mul, Some da, None => Some (times da b)
  | Mul, None, Some db => Some (times a db)
  | Mul, Some da, Some db => Some (Binary Add (times da b) (times a db))
  | (Min | Max), _, _ => Some nowhere
  end.

Fixpoint slope v t : option term :=
  match t with
  | Var w => if Pos.eqb w v then Some one else None
  | Unary op a => option_map (chain op a) (slope v a)
  | Binary op a b => combine op a b (slope v a) (slope v b)
  | _ => None
  end.

Definition derivative v t := match slope v t with Some d => d | None => zero end.

Lemma times_value a b x : value (times a b) x = value a x * value b x.
Proof.
  unfold times. destruct (term_eqb a one) eqn:Ea; [|destruct (term_eqb b one) eqn:Eb; [|easy]].
  - apply term_eqb_eq in Ea as ->. values. ring.
  - apply term_eqb_eq in Eb as ->. values. ring.
Qed.

Lemma times_defined a b x : defined (times a b) x <-> defined a x /\ defined b x.
Proof.
  unfold times. destruct (term_eqb a one) eqn:Ea; [|destruct (term_eqb b one) eqn:Eb; [|easy]].
  - apply term_eqb_eq in Ea as ->. simpl. tauto.
  - apply term_eqb_eq in Eb as ->. simpl. tauto.
Qed.

Lemma nowhere_defined x : ~ defined nowhere x.
Proof. intros [_ H]. apply H, Q2R_integer. Qed.

Lemma chain_correct op a da x :
  domain op (value a x) -> defined (chain op a da) x ->
  defined da x /\ exists l, is_derive (unary_value op) (value a x) l /\ value (chain op a da) x = value da x * l.
Proof.
  intros Domain Defined. split.
  { destruct op as [| |[|[| |]|]| | | | | | | | |]; try (now apply nowhere_defined in Defined);
      simpl in Defined; rewrite ?times_defined in Defined; tauto. }
  destruct op; try (now apply nowhere_defined in Defined); unfold unary_value.
  3: { exists (INR (Pos.to_nat n) * 1 * value a x ^ pred (Pos.to_nat n)).
       split; [apply (is_derive_pow (fun r => r)), @is_derive_id|].
       rewrite INR_IZR_INZ, positive_nat_Z.
       destruct n as [|[| |]|]; cbn [chain]; rewrite ?times_value; cbn [value two unary_value binary_value];
         rewrite ?Q2R_integer, ?Pos2Nat.inj_pred by easy; try ring; simpl; ring. }
  3: { assert (Root : sqrt (value a x) <> 0) by (apply times_defined in Defined; simpl in Defined; tauto).
       assert (0 < value a x) by (apply Rnot_le_lt; intros H; now apply Root, sqrt_neg_0).
       eexists. split; [now auto_derive|]. simpl. rewrite times_value. values. now field. }
  8: { eexists. split; [now apply Atanc.atanc_derivative|]. cbn [chain]. rewrite times_value. cbn [value binary_value].
       now rewrite Q2R_integer, opp_IZR, plus_IZR, <- INR_IZR_INZ. }
  all: simpl in Domain; eexists; (split; [now auto_derive|]); simpl; rewrite ?times_value; values; field; nra.
Qed.

Lemma slope_none v t x s : slope v t = None -> value t (update x v s) = value t x.
Proof.
  induction t as [| |w|op a IH|op a IHa b IHb]; simpl; try easy.
  - unfold update. now destruct (Pos.eqb w v).
  - destruct (slope v a); [easy|]. now rewrite IH.
  - destruct op, (slope v a), (slope v b); try easy; now rewrite IHa, IHb.
Qed.

Definition along t x v : R -> R := fun s => value t (update x v s).

Definition smooth v t x := defined t x /\ defined (derivative v t) x.

Lemma is_derive_eq (f : R -> R) s (l l' : R) : is_derive f s l -> l = l' -> is_derive f s l'.
Proof. now intros H <-. Qed.

Theorem derivative_correct v t x s :
  smooth v t (update x v s) -> is_derive (along t x v) s (along (derivative v t) x v s).
Proof.
  assert (Constant : forall t, slope v t = None -> is_derive (along t x v) s (along zero x v s)).
  { intros u None. unfold along. values. apply (is_derive_ext (fun _ => value u x)).
    - intros r. now rewrite slope_none.
    - now auto_derive. }
  unfold smooth, derivative. set (y := update x v s).
  induction t as [| |w|op a IH|op a IHa b IHb]; try (intros _; now apply Constant).
  - destruct (slope v (Var w)) eqn:E; [|auto]. intros _. revert E. unfold along, update. simpl.
    destruct (Pos.eqb w v); [|easy]. intros [= <-]. values. now auto_derive.
  - destruct (slope v (Unary op a)) eqn:E; [|auto]. simpl in E.
    destruct (slope v a) as [da|]; [|easy]. injection E as <-. intros [[Da Domain] Defined].
    destruct (chain_correct _ _ _ _ Domain Defined) as (Dda & l & Outer & Value).
    eapply is_derive_eq; [apply (is_derive_comp (unary_value op) (along a x v)); [exact Outer|auto]|].
    symmetry. exact Value.
  - destruct (slope v (Binary op a b)) as [d|] eqn:E; [|auto]. simpl in E. intros [[Da Db] Defined].
    destruct op, (slope v a) as [da|], (slope v b) as [db|]; try easy; injection E as <-;
      try (now apply nowhere_defined in Defined); simpl in Defined; rewrite ?times_defined in Defined;
      (lapply IHa; [intros Ha|simpl; tauto]); (lapply IHb; [intros Hb|simpl; tauto]).
    1-3: eapply is_derive_eq; [exact (is_derive_plus _ _ _ _ _ Ha Hb)|].
    4-6: eapply is_derive_eq; [exact (is_derive_minus _ _ _ _ _ Ha Hb)|].
    7-9: eapply is_derive_eq; [exact (Derive.is_derive_mult _ _ _ _ _ Ha Hb)|].
    all: unfold along, minus, plus, opp; simpl; rewrite ?times_value, ?Q2R_integer; ring.
Qed.
