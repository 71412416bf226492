(** Finds the common subterms of a term, and gives each distinct one a register. *)

From Coq Require Import Bool PArith ZArith QArith List FMapPositive Lia.
From Tricover.checker Require Import Term.
Import ListNotations PositiveMap.

Inductive instruction :=
| Load (leaf : term)
| Apply1 (op : unary) (a : positive)
| Apply2 (op : binary) (a b : positive).

Definition instruction_eqb i j :=
  match i, j with
  | Load s, Load t => term_eqb s t
  | Apply1 op a, Apply1 op' a' => unary_eqb op op' && Pos.eqb a a'
  | Apply2 op a b, Apply2 op' a' b' => binary_beq op op' && Pos.eqb a a' && Pos.eqb b b'
  | _, _ => false
  end.

Lemma instruction_eqb_eq i j : instruction_eqb i j = true -> i = j.
Proof.
  destruct i, j; simpl; try easy; rewrite ?andb_true_iff, ?Pos.eqb_eq; intros H; f_equal;
    intuition auto using term_eqb_eq, unary_eqb_eq, internal_binary_dec_bl.
Qed.

(** [code] says what each register holds. *)
Definition code := PositiveMap.t instruction.

Inductive computes (c : code) : positive -> term -> Prop :=
| computes_load r t : find r c = Some (Load t) -> computes c r t
| computes_unary r op a s : find r c = Some (Apply1 op a) -> computes c a s -> computes c r (Unary op s)
| computes_binary r op a b s t :
  find r c = Some (Apply2 op a b) -> computes c a s -> computes c b t -> computes c r (Binary op s t).

Definition extends (c c' : code) := forall r i, find r c = Some i -> find r c' = Some i.

Lemma computes_extends c c' r t : extends c c' -> computes c r t -> computes c' r t.
Proof. intros H. induction 1; eauto using computes. Qed.

(** * Building

    [buckets] only suggests where an instruction may be, so nothing is proved of it. *)

Record builder := { built : code; next : positive; buckets : PositiveMap.t (list positive) }.

Definition hash i : positive :=
  match i with
  | Load (Num q) => (Z.to_pos (Z.abs (Qnum q)) + Qden q)~0~0
  | Load (Var v) => v~1~0
  | Load _ => 1
  | Apply1 _ a => a~0~1
  | Apply2 _ a b => (a~0~0 + a + b)~1~1
  end.

Definition emit i b : positive * builder :=
  let bucket := match find (hash i) (buckets b) with Some rs => rs | None => [] end in
  match List.find (fun r => match find r (built b) with Some j => instruction_eqb i j | None => false end) bucket with
  | Some r => (r, b)
  | None => (next b, {| built := add (next b) i (built b); next := Pos.succ (next b);
                        buckets := add (hash i) (next b :: bucket) (buckets b) |})
  end.

Fixpoint build t b : positive * builder :=
  match t with
  | Unary op s => let (r, b) := build s b in emit (Apply1 op r) b
  | Binary op s t => let (r, b) := build s b in let (r', b) := build t b in emit (Apply2 op r r') b
  | _ => emit (Load t) b
  end.

Definition fresh b := forall r, (next b <= r)%positive -> find r (built b) = None.

Lemma emit_correct i b r b' :
  emit i b = (r, b') -> fresh b -> fresh b' /\ extends (built b) (built b') /\ find r (built b') = Some i.
Proof.
  unfold emit, extends. destruct (List.find _ _) as [p|] eqn:E; intros [= <- <-] Fresh.
  - apply find_some in E as [_ E]. destruct (find p (built b)); [|easy].
    apply instruction_eqb_eq in E. now subst.
  - repeat split; simpl.
    + intros r Later. simpl in *. rewrite gso; [apply Fresh|]; lia.
    + intros r j Found. rewrite gso; [easy|]. intros ->. now rewrite Fresh in Found.
    + apply gss.
Qed.

Lemma build_correct t : forall b r b',
  build t b = (r, b') -> fresh b -> fresh b' /\ extends (built b) (built b') /\ computes (built b') r t.
Proof.
  induction t as [| | |op s IHs|op s IHs t IHt]; intros b r b'; cbn [build].
  1-3: intros E Fresh; apply emit_correct in E; intuition auto using computes_load.
  - destruct (build s b) as [r1 b1] eqn:E1. intros E Fresh.
    destruct (IHs _ _ _ E1 Fresh) as (F1 & X1 & C1), (emit_correct _ _ _ _ E F1) as (F & X & C).
    repeat split; [easy|red; auto|eauto using computes, computes_extends].
  - destruct (build s b) as [r1 b1] eqn:E1, (build t b1) as [r2 b2] eqn:E2. intros E Fresh.
    destruct (IHs _ _ _ E1 Fresh) as (F1 & X1 & C1), (IHt _ _ _ E2 F1) as (F2 & X2 & C2),
      (emit_correct _ _ _ _ E F2) as (F & X & C).
    repeat split; [easy|red; auto|eapply computes_binary; eauto using computes_extends].
Qed.

Definition share t := let (r, b) := build t {| built := empty _; next := 1; buckets := empty _ |} in (r, built b).

Theorem share_correct t r c : share t = (r, c) -> computes c r t.
Proof.
  unfold share. destruct (build t _) as [r' b] eqn:E. intros [= <- <-].
  apply build_correct in E; [easy|]. intros ? _. apply gempty.
Qed.
