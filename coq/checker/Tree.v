(** Trees of steps, and the function that checks one. *)

From Coq Require Import PArith List.
From Tricover.checker Require Import Taylor Formula Box Rule Leaf.
Import ListNotations.

Inductive tree :=
| Enclose (o : order) (moving : list positive) (ps : parts)
| Then (s : step) (next : tree)
| Fork (f : fork) (first second : tree).

Fixpoint check t g (c : cache) : option cache :=
  match t with
  | Enclose o moving ps => check_leaf o moving ps (region g) (wanted g) c
  | Then s next => check next (reduce s g) c
  | Fork f first second =>
    let goals := divide f g in
    match check first (fst goals) c with Some c => check second (snd goals) c | None => None end
  end.

Theorem check_correct t : forall g c c', check t g c = Some c' -> honest c -> honest c' /\ valid g.
Proof.
  induction t as [o moving ps|s next IH|f first IH second IH']; intros g c c'; cbn [check]; intros H Honest.
  - apply check_leaf_correct in H as []; [|easy]. split; [easy|red; auto].
  - destruct (IH _ _ _ H Honest). eauto using reduce_correct.
  - destruct (check first _ c) as [c1|] eqn:E; [|easy].
    destruct (IH _ _ _ E Honest) as [Honest1 First], (IH' _ _ _ H Honest1). eauto using divide_correct.
Qed.

Definition derives t b f := if check t (Goal b [] f) [] then true else false.

Theorem derives_correct t b f x : derives t b f = true -> inside b x -> true_at f x.
Proof.
  unfold derives. destruct (check _ _ _) eqn:E; [|easy]. intros _ Inside.
  apply check_correct in E as [_ Valid]; [|constructor]. apply Valid; [easy|constructor].
Qed.
