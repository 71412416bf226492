(** The leaves of a tree: enclosures by a form, whose program is compiled once and then kept. *)

From Coq Require Import PArith Reals List Lra.
From Interval Require Import Xreal.
From Tricover.checker Require Import Term Enclosure Program Taylor Formula Box.
Import ListNotations.

(** * The cache *)

Record recipe := Recipe { order_of : order; moving_of : list positive; parts_of : list term; term_of : term }.

Definition program_of r := compile (form (moving_of r) (parts_of r) (order_of r) (term_of r)).

Fixpoint list_eqb {A} (eqb : A -> A -> bool) l m :=
  match l, m with
  | [], [] => true
  | a :: l, b :: m => if eqb a b then list_eqb eqb l m else false
  | _, _ => false
  end.

Lemma list_eqb_eq {A} eqb (l : list A) :
  (forall a b, eqb a b = true -> a = b) -> forall m, list_eqb eqb l m = true -> l = m.
Proof.
  intros Sound. induction l as [|a l IH]; intros [|b m]; simpl; try easy. destruct (eqb a b) eqn:E; [|easy].
  intros H. f_equal; auto.
Qed.

Definition recipe_eqb r s :=
  if order_beq (order_of r) (order_of s) then
    if list_eqb Pos.eqb (moving_of r) (moving_of s) then
      if term_eqb (term_of r) (term_of s) then list_eqb term_eqb (parts_of r) (parts_of s) else false
    else false
  else false.

Lemma recipe_eqb_eq r s : recipe_eqb r s = true -> r = s.
Proof.
  destruct r as [o vs ps t], s as [o' vs' ps' t']. unfold recipe_eqb. simpl.
  destruct (order_beq o o') eqn:?, (list_eqb Pos.eqb vs vs') eqn:?, (term_eqb t t') eqn:?; try easy.
  intros H. f_equal; eauto using internal_order_dec_bl, term_eqb_eq, (list_eqb_eq _ _ term_eqb_eq).
  eapply list_eqb_eq; [apply Peqb_true_eq|easy].
Qed.

Definition cache := list (recipe * program).
Definition honest (c : cache) := Forall (fun '(r, p) => p = program_of r) c.

Definition look_up r (c : cache) :=
  match find (fun '(s, _) => recipe_eqb r s) c with
  | Some (_, p) => (p, c)
  | None => let p := program_of r in (p, (r, p) :: c)
  end.

Lemma look_up_correct r c p c' : look_up r c = (p, c') -> honest c -> honest c' /\ p = program_of r.
Proof.
  unfold look_up. destruct (find _ c) as [[s q]|] eqn:E; intros [= <- <-] Honest.
  - apply find_some in E as [Entry <-%recipe_eqb_eq]. now apply (proj1 (Forall_forall _ _) Honest) in Entry.
  - split; [now constructor|easy].
Qed.

(** * Enclosures *)

Definition by_recipe r sides enclosures c :=
  let (p, c) := look_up r c in (run p (inputs sides enclosures), c).

Lemma by_recipe_correct r sides enclosures c i c' :
  by_recipe r sides enclosures c = (i, c') -> honest c -> Forall2 (encloses sides) (parts_of r) enclosures ->
  honest c' /\ encloses sides (term_of r) i.
Proof.
  unfold by_recipe. destruct (look_up r c) as [p c1] eqn:E. intros [= <- <-] Honest Parts.
  apply look_up_correct in E as [Honest1 ->]; [|easy]. split; [easy|].
  unfold program_of. edestruct run_correct as [-> | ->]; [now split|now apply form_correct].
Qed.

(** Subterms to enclose first, each by a form of its own. *)
Inductive parts := NoPart | Part (o : order) (t : term) (rest : parts).

Fixpoint terms_of ps := match ps with NoPart => [] | Part _ t rest => t :: terms_of rest end.

Fixpoint enclose_parts ps moving sides c :=
  match ps with
  | NoPart => ([], c)
  | Part o t rest =>
    let (i, c) := by_recipe (Recipe o moving [] t) sides [] c in
    let (others, c) := enclose_parts rest moving sides c in (i :: others, c)
  end.

Lemma enclose_parts_correct ps moving sides : forall c enclosures c',
  enclose_parts ps moving sides c = (enclosures, c') -> honest c ->
  honest c' /\ Forall2 (encloses sides) (terms_of ps) enclosures.
Proof.
  induction ps as [|o t rest IH]; intros c enclosures c'; cbn [enclose_parts terms_of]; [now intros [= <- <-]|].
  destruct (by_recipe _ _ _ _) as [i c1] eqn:E1, (enclose_parts rest _ _ _) as [others c2] eqn:E2. intros [= <- <-] Honest.
  apply by_recipe_correct in E1 as [Honest1 First]; [|easy|constructor]. apply IH in E2 as []; auto.
Qed.

(** The hull of a box, with some sides computed in advance. *)
Definition hull_with vs b := fold_right (fun v sides => update sides v (hull b v)) (hull b) vs.

Lemma hull_with_correct vs b x : inside b x -> within (hull_with vs b) x.
Proof.
  intros H%hull_correct v. induction vs as [|w vs IH]; [apply H|]. cbn [hull_with fold_right]. unfold update at 1.
  destruct (Pos.eqb_spec v w) as [<-|]; [apply H|apply IH].
Qed.

(** * Signs *)

Definition shows s i :=
  match s with
  | Positive => match I.sign_strict i with Xgt => true | _ => false end
  | Nonnegative => match I.sign_large i with Xgt | Xeq => true | _ => false end
  | Zero => match I.sign_strict i with Xeq => true | _ => false end
  end.

Lemma shows_correct s i r : shows s i = true -> member r i -> has s r.
Proof.
  assert (Strict := I.sign_strict_correct i). assert (Large := I.sign_large_correct i).
  destruct s; simpl; [destruct (I.sign_strict i)|destruct (I.sign_large i)|destruct (I.sign_strict i)];
    try easy; intros _ H.
  - now apply Strict in H.
  - apply Large in H as [= ->]. lra.
  - now apply Large in H.
  - now apply Strict in H as [= ->].
Qed.

Definition check_leaf o moving ps b f c :=
  let test t (passes : I.type -> bool) :=
    let sides := hull_with moving b in
    let (enclosures, c) := enclose_parts ps moving sides c in
    let (i, c) := by_recipe (Recipe o moving (terms_of ps) t) sides enclosures c in
    if passes i then Some c else None in
  match f with Is s t => test t (shows s) | Defined t => test t I.real | _ => None end.

Theorem check_leaf_correct o moving ps b f c c' :
  check_leaf o moving ps b f c = Some c' -> honest c -> honest c' /\ forall x, inside b x -> true_at f x.
Proof.
  unfold check_leaf. destruct (enclose_parts _ _ _ _) as [enclosures c1] eqn:E1. intros H Honest.
  apply enclose_parts_correct in E1 as [Honest1 Parts]; [|easy].
  destruct f as [s t|t| |]; try easy; destruct (by_recipe _ _ _ _) as [i c2] eqn:E2;
    apply by_recipe_correct in E2 as [Honest2 Encloses]; try easy.
  - destruct (shows s i) eqn:Shows; [|easy]. injection H as <-. split; [easy|].
    intros x [Member _]%(hull_with_correct moving)%Encloses. exact (shows_correct _ _ _ Shows Member).
  - destruct (I.real i) eqn:Real; [|easy]. injection H as <-. split; [easy|].
    intros x [_ Defined]%(hull_with_correct moving)%Encloses. now apply Defined.
Qed.
