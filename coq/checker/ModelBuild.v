(** Builds the scheme of a list of gaps, rewriting each distinct subterm once. *)

From Coq Require Import PArith ZArith QArith Reals Lra List Uint63.
From Tricover.checker Require Import Term Sharing Polynomial ModelScheme ModelRewrite.
Import ListNotations.

(** * Equal polynomials

    A polynomial that is written in two orders gets one model. Values at one point, modulo a prime,
    propose a pair, and [identical] decides. *)

Record fingerprint := { residue : int; degree : int }.

Section Fingerprints.

Local Open Scope uint63_scope.

Let prime := 2147483647.
Let times a b := (a * b) mod prime.
Let raised a n := Pos.iter_op times n a.
Let reduced n := of_Z (Z.modulo n 2147483647).
Let greater a b := if a <=? b then b else a.

Definition fingerprint_leaf t :=
  match t with
  | Num (n # 1) => Some {| residue := reduced n; degree := 0 |}
  | Num (n # d) => Some {| residue := times (reduced n) (raised (reduced (Zpos d)) 2147483645); degree := 0 |}
  | Var v => Some {| residue := raised 16807 (7 + v * v * v * v * v * v * v); degree := 1 |}
  | _ => None
  end.

(** Expanding can take long above degree 6. *)
Let limited r d := if d <=? 6 then Some {| residue := r; degree := d |} else None.

Definition fingerprint_unary op a :=
  match op, a with
  | Neg, Some a => limited (times (prime - 1) (residue a)) (degree a)
  | Pow n, Some a => if (n <=? 6)%positive then limited (raised (residue a) n) (degree a * of_pos n) else None
  | _, _ => None
  end.

Definition fingerprint_binary op a b :=
  match op, a, b with
  | Add, Some a, Some b => limited ((residue a + residue b) mod prime) (greater (degree a) (degree b))
  | Sub, Some a, Some b => limited ((residue a + prime - residue b) mod prime) (greater (degree a) (degree b))
  | Mul, Some a, Some b => limited (times (residue a) (residue b)) (degree a + degree b)
  | _, _, _ => None
  end.

(** Only sums are looked up, and below degree 3 sharing saves too little. *)
Definition key t print :=
  match t, print with
  | Binary (Add | Sub) _ _, Some p => if 3 <=? degree p then Some (Z.to_pos (to_Z (residue p + 1))) else None
  | _, _ => None
  end.

End Fingerprints.

Fixpoint is_polynomial t :=
  match t with
  | Unary (Neg | Pow _) a => is_polynomial a
  | Unary _ _ => false
  | Binary _ a b => (is_polynomial a && is_polynomial b)%bool
  | _ => true
  end.

Lemma polynomial_defined t x : is_polynomial t = true -> defined t x.
Proof. induction t as [| | |[] a IH|op a IHa b IHb]; simpl; try easy; auto. intros []%andb_prop. auto. Qed.

(** * Rewriting the registers of [Sharing], in order *)

Record rewritten := { source : term; result : sum; print : option fingerprint }.

Definition failed := {| source := valueless; result := constant_sum valueless; print := None |}.

Definition look r (table : Map.t rewritten) := match Map.find r table with Some e => e | None => failed end.

Definition is_inverse t := match t with Unary Inv _ => true | _ => false end.

Definition rewrite_instruction table i : building rewritten :=
  match i with
  | Load t =>
    do f <- match t with Var v => apply (Input v) [] | _ => give (constant_sum t) end;
    give {| source := t; result := f; print := fingerprint_leaf t |}
  | Apply1 op a =>
    let a := look a table in
    do f <- rewrite_unary op (result a);
    give {| source := Unary op (source a); result := f; print := fingerprint_unary op (print a) |}
  | Apply2 op a b =>
    let a := look a table in
    let b := look b table in
    do f <- rewrite_binary op (is_inverse (source b)) (result a) (result b);
    give {| source := Binary op (source a) (source b); result := f;
            print := fingerprint_binary op (print a) (print b) |}
  end.

(** [e], with the result of an [earlier] one if that is the same polynomial. *)
Definition merge e earlier :=
  if is_polynomial (source e) then
    if identical (source earlier) (source e) then {| source := source e; result := result earlier; print := print e |}
    else e
  else e.

(** [seen] has the polynomials so far, by their keys. *)
Fixpoint rewrite_code (c : code) count r table seen : building (Map.t rewritten) :=
  match count, Map.find r c with
  | S count, Some i =>
    do e <- rewrite_instruction table i;
    let onward e seen := rewrite_code c count (Pos.succ r) (Map.add r e table) seen in
    match key (source e) (print e) with
    | None => onward e seen
    | Some k => if Map.mem k seen then onward (merge e (look k seen)) seen else onward e (Map.add k e seen)
    end
  | _, _ => give table
  end.

(** [u], if [a] is the minimum or maximum of [u] and the bound. *)
Definition without_clamp op (bound : Z) a :=
  match a with
  | Binary op' u v =>
    if binary_beq op op' then
      if term_eqb u (Num (bound # 1)) then v else if term_eqb v (Num (bound # 1)) then u else a
    else a
  | _ => a
  end.

Definition unit_gap u := Binary Sub one (Unary (Pow 2) u).

(** A root is 0 below 0 anyway. So it needs no maximum with 0, and 1 - u^2 needs no clamp of u at -1 or 1. *)
Definition unclamped a :=
  let a := without_clamp Max 0 a in
  match a with
  | Binary Sub _ (Unary _ u) =>
    if term_eqb a (unit_gap u) then unit_gap (without_clamp Max (-1) (without_clamp Min 1 (without_clamp Max (-1) u)))
    else a
  | _ => a
  end.

Fixpoint bare_roots t :=
  match t with
  | Unary Sqrt a => Unary Sqrt (unclamped (bare_roots a))
  | Unary op a => Unary op (bare_roots a)
  | Binary op a b => Binary op (bare_roots a) (bare_roots b)
  | _ => t
  end.

(** A function [f] that cannot tell a number from the clamped one. *)
Lemma without_clamp_correct (f : R -> R) op bound x a :
  (forall r, f (binary_value op (IZR bound) r) = f r /\ f (binary_value op r (IZR bound)) = f r) ->
  defined (without_clamp op bound a) x -> defined a x /\ f (value (without_clamp op bound a) x) = f (value a x).
Proof.
  intros Blind. destruct a as [| | | |op' u v]; try easy. cbn [without_clamp].
  destruct (binary_beq op op') eqn:Same; [apply internal_binary_dec_bl in Same as <-|easy].
  destruct (term_eqb u _) eqn:E; [|clear E; destruct (term_eqb v _) eqn:E; [|easy]];
    apply term_eqb_eq in E as ->; intros D; (split; [easy|]); cbn [value]; rewrite Q2R_integer; symmetry; apply Blind.
Qed.

Lemma unclamped_refines x a : refines x (Unary Sqrt (unclamped a)) (Unary Sqrt a).
Proof.
  apply (refines_trans _ _ (Unary Sqrt (without_clamp Max 0 a))).
  2: { intros [[D E]%(without_clamp_correct R_sqrt.sqrt) _]; [easy|]. intros r. simpl. unfold Rmax.
       split; destruct (Rle_dec _ _); try easy; rewrite !sqrt_neg_0; lra. }
  unfold unclamped. destruct (without_clamp Max 0 a) as [| | | |[] first [| | |op u|]]; try easy.
  destruct (term_eqb _ _) eqn:E; [apply term_eqb_eq in E as ->|easy].
  set (f r := R_sqrt.sqrt (Q2R 1 - r ^ 2)). assert (Blind : forall r,
    (f (Rmax (-1) r) = f r /\ f (Rmax r (-1)) = f r) /\ (f (Rmin 1 r) = f r /\ f (Rmin r 1) = f r)).
  { intros r. unfold f, Rmax, Rmin. rewrite Q2R_integer.
    repeat split; destruct (Rle_dec _ _); try easy; rewrite !sqrt_neg_0; nra. }
  intros [[_ [D _]] _].
  apply (without_clamp_correct f) in D as [D Third]; [|apply Blind].
  apply (without_clamp_correct f) in D as [D Second]; [|apply Blind].
  apply (without_clamp_correct f) in D as [D First]; [|apply Blind].
  split; [easy|exact (eq_trans Third (eq_trans Second First))].
Qed.

Lemma bare_roots_refines x t : refines x (bare_roots t) t.
Proof.
  induction t as [| | |op a IH|op a IHa b IHb]; try easy.
  - assert (Plain : refines x (Unary op (bare_roots a)) (Unary op a)).
    { intros [[D E]%IH Domain]. simpl. now rewrite <- E. }
    destruct op; try exact Plain. exact (refines_trans _ _ _ _ (unclamped_refines _ _) Plain).
  - intros [[Da Ea]%IHa [Db Eb]%IHb]. simpl. now rewrite Ea, Eb.
Qed.

(** The gaps as one term, so that they share their parts. *)
Definition chained := fold_left (Binary Min).

(** The registers of the gaps of a chain, added to those of later gaps. *)
Fixpoint unchain (c : code) count r later :=
  match count, Map.find r c with
  | S count, Some (Apply2 _ earlier gap) => unchain c count earlier (gap :: later)
  | _, _ => later
  end.

Definition gap_register gap e :=
  if term_eqb (source e) gap then register (result e) else intern (Constant valueless, []).

Fixpoint gap_registers table gaps rs : building (list positive) :=
  match gaps with
  | [] => give []
  | gap :: gaps =>
    do r <- gap_register gap (look (hd 1%positive rs) table);
    do rest <- gap_registers table gaps (tl rs);
    give (r :: rest)
  end.

Definition build_gaps gaps : building (list positive) :=
  let (last, c) := share (chained gaps zero) in
  do table <- rewrite_code c (Pos.to_nat last) 1%positive (Map.empty _) (Map.empty _);
  gap_registers table gaps (unchain c (length gaps) last []).

(** The nodes, and the register of each gap. *)
Definition build_scheme gaps : option (Map.t node * list positive) :=
  let (rs, b) := build_gaps (map bare_roots gaps) start in
  option_map (fun nodes => (nodes, rs)) (load ((1%positive, unit_node) :: log b)).

Section Correct.

Variable read : reading.
Variable x : point.

Let valid e := refines x (sum_term read (result e)) (source e).
Let all_valid table := forall r, valid (look r table).

Lemma failed_valid : valid failed.
Proof. now intros [[?%valueless_defined _] _]. Qed.

Lemma empty_valid : all_valid (Map.empty _).
Proof. intros r. unfold look. rewrite Map.gempty. exact failed_valid. Qed.

Lemma add_valid r e table : valid e -> all_valid table -> all_valid (Map.add r e table).
Proof.
  intros H Table s. unfold look. destruct (Pos.eq_dec s r) as [->|]; [now rewrite Map.gss|].
  rewrite Map.gso by easy. apply Table.
Qed.

Lemma merge_valid e earlier : valid e -> valid earlier -> valid (merge e earlier).
Proof.
  intros H Earlier. unfold merge. destruct (is_polynomial _) eqn:Polynomial; [|easy].
  destruct (identical _ _) eqn:Same; [|easy]. intros [_ E]%Earlier. cbn [source result].
  split; [now apply polynomial_defined|]. rewrite E. now apply identical_correct.
Qed.

Hypothesis read_one : read 1%positive = one.

Lemma rewrite_instruction_ensures table i :
  ensures read (rewrite_instruction table i) (fun e => all_valid table -> valid e).
Proof.
  destruct i as [t|op a|op a b]; cbn [rewrite_instruction].
  - apply (ensures_bind _ _ _ (fun f => refines x (sum_term read f) t)); [|intros f; now apply ensures_give].
    destruct t; try (now apply ensures_give, constant_refines). apply (apply_ensures read x (Input v) []).
  - eapply ensures_bind; [now apply (rewrite_unary_ensures read read_one x)|]. intros f. apply ensures_give.
    intros H Table [[[Da Ea]%Table Domain] E]%H. simpl in *. now rewrite <- Ea.
  - eapply ensures_bind; [now apply (rewrite_binary_ensures read read_one x)|]. intros f. apply ensures_give.
    intros H Table [[[Da Ea]%Table [Db Eb]%Table] E]%H. simpl in *. now rewrite <- Ea, <- Eb.
Qed.

Lemma rewrite_code_ensures c count : forall r table seen,
  ensures read (rewrite_code c count r table seen) (fun final => all_valid table -> all_valid seen -> all_valid final).
Proof.
  induction count as [|count IH]; intros r table seen; cbn [rewrite_code]; [now apply ensures_give|].
  destruct (Map.find r c) as [i|]; [|now apply ensures_give].
  eapply ensures_bind; [apply rewrite_instruction_ensures|]. intros e.
  destruct (key _ _) as [k|]; [destruct (Map.mem k seen)|]; (eapply ensures_weaken; [apply IH|]);
    intros final H Valid Table Seen; apply H; auto using add_valid, merge_valid.
Qed.

Lemma gap_register_ensures gap e : ensures read (gap_register gap e) (fun r => valid e -> refines x (read r) gap).
Proof.
  unfold gap_register. destruct (term_eqb _ _) eqn:E.
  - apply term_eqb_eq in E as <-. eapply ensures_weaken; [now apply (register_ensures read read_one x)|].
    intros r H Valid. exact (refines_trans _ _ _ _ H Valid).
  - eapply ensures_weaken; [apply intern_ensures|]. now intros r -> _ ?%valueless_defined.
Qed.

Definition stand_for := Forall2 (fun r gap => refines x (read r) gap).

Lemma gap_registers_ensures table gaps : forall rs,
  ensures read (gap_registers table gaps rs) (fun rs => all_valid table -> stand_for rs gaps).
Proof.
  induction gaps as [|gap gaps IH]; intros rs; cbn [gap_registers]; [apply ensures_give; constructor|].
  eapply ensures_bind; [apply gap_register_ensures|]. intros r.
  eapply ensures_bind; [apply IH|]. intros rest. apply ensures_give. constructor; auto. now apply H.
Qed.

Lemma build_gaps_ensures gaps : ensures read (build_gaps gaps) (fun rs => stand_for rs gaps).
Proof.
  unfold build_gaps. destruct (share _) as [last c]. eapply ensures_bind; [apply rewrite_code_ensures|]. intros table.
  eapply ensures_weaken; [apply gap_registers_ensures|]. auto using empty_valid.
Qed.

End Correct.

Theorem build_scheme_correct gaps nodes rs : build_scheme gaps = Some (nodes, rs) ->
  exists read, reads read nodes /\ forall x, stand_for read x rs gaps.
Proof.
  unfold build_scheme. destruct (build_gaps _ start) as [rs' b] eqn:Built.
  destruct (load _) as [nodes'|] eqn:Loaded; [intros [= <- <-]|easy].
  apply load_correct in Loaded as (read & Reads & [One Obeys]%Forall_cons_iff). exists read. split; [easy|].
  intros x. generalize (build_gaps_ensures read x One (map bare_roots gaps) start). rewrite Built.
  intros [_ H]; [easy|]. cbn [fst] in H. clear Built. revert rs' H.
  induction gaps; intros rs H; inversion_clear H; constructor; eauto using refines_trans, bare_roots_refines.
  now apply IHgaps.
Qed.
