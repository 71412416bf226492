(** Enclosures of [atanc k], in any arithmetic of the Interval library.

    The function falls, so its values at the two ends are enough. They come from the recurrence:
    downward near 0, where each step gains three bits, and else upward from the closed form. *)

From Coq Require Import ZArith Reals Lra.
From Interval Require Import Xreal Basic Interval.
From Tricover.checker Require Import Atanc.
Local Open Scope R_scope.

Module AtancEnclosing (I : IntervalOps).

Section Precision.

Variable precision : I.precision.

Local Notation member r i := (contains (I.convert i) (Xreal r)).
Local Notation add := (I.add precision).
Local Notation sub := (I.sub precision).
Local Notation mul := (I.mul precision).
Local Notation div := (I.div precision).
Local Notation whole := (I.fromZ precision).

Lemma member_add r s i j : member r i -> member s j -> member (r + s) (add i j).
Proof. exact (I.add_correct precision i j (Xreal r) (Xreal s)). Qed.

Lemma member_sub r s i j : member r i -> member s j -> member (r - s) (sub i j).
Proof. exact (I.sub_correct precision i j (Xreal r) (Xreal s)). Qed.

Lemma member_mul r s i j : member r i -> member s j -> member (r * s) (mul i j).
Proof. exact (I.mul_correct precision i j (Xreal r) (Xreal s)). Qed.

Lemma member_div r s i j : member r i -> member s j -> member (r * / s) (div i j).
Proof.
  intros Hr Hs. generalize (I.div_correct precision _ _ _ _ Hr Hs). cbn [Xbind2]. unfold Xdiv'.
  destruct (is_zero s); [now destruct (I.convert (div i j))|easy].
Qed.

Lemma member_ln r i : member r i -> member (ln r) (I.ln precision i).
Proof.
  intros H%(I.ln_correct precision). revert H. cbn [Xbind]. unfold Xln'.
  destruct (is_positive r); [easy|now destruct (I.convert (I.ln _ _))].
Qed.

Lemma member_sqrt r i : member r i -> member (sqrt r) (I.sqrt precision i).
Proof. exact (I.sqrt_correct precision i (Xreal r)). Qed.

Lemma member_atan r i : member r i -> member (atan r) (I.atan precision i).
Proof. exact (I.atan_correct precision i (Xreal r)). Qed.

Lemma member_neg r i : member r i -> member (- r) (I.neg i).
Proof. exact (I.neg_correct i (Xreal r)). Qed.

Lemma member_any r : member r I.nai.
Proof. now rewrite I.nai_correct. Qed.

Local Ltac members :=
  auto 12 using member_add, member_sub, member_mul, member_div, member_ln, member_sqrt, member_atan, member_neg,
    I.fromZ_correct.

Definition is_positive i := match I.sign_strict i with Xgt => true | _ => false end.

Lemma is_positive_correct r i : is_positive i = true -> member r i -> 0 < r.
Proof.
  unfold is_positive. generalize (I.sign_strict_correct i). destruct (I.sign_strict i); try easy.
  now intros H _ []%H.
Qed.

(** The two factors of the recurrence. *)
Definition odd k := whole (2 * Z.of_nat k + 1).
Definition even k := whole (2 * (Z.of_nat k + 1)).

Lemma member_odd k : member (2 * INR k + 1) (odd k).
Proof. rewrite INR_IZR_INZ, <- mult_IZR, <- plus_IZR. apply I.fromZ_correct. Qed.

Lemma member_even k : member (2 * (INR k + 1)) (even k).
Proof. rewrite INR_IZR_INZ, <- plus_IZR, <- mult_IZR. apply I.fromZ_correct. Qed.

(** * At a narrow interval [i] *)

Fixpoint inverse_power i k := match k with O => whole 1 | S k => div (inverse_power i k) (add (whole 1) i) end.

Lemma inverse_power_correct x i k : member x i -> member ((/ (1 + x)) ^ k) (inverse_power i k).
Proof. intros H. induction k; cbn [pow inverse_power]; [|rewrite Rmult_comm]; members. Qed.

(** [power] holds 1 / (1 + x)^k. *)
Fixpoint downward i steps k power :=
  match steps with
  | O => I.join (whole 0) (mul (whole 2) power)
  | S steps =>
    let next := div power (add (whole 1) i) in
    div (add next (mul (mul (even k) i) (downward i steps (S k) next))) (odd k)
  end.

Lemma downward_correct x i steps : - / 2 <= x -> member x i ->
  forall k power, member ((/ (1 + x)) ^ k) power -> member (atanc k x) (downward i steps k power).
Proof.
  intros Near H. induction steps as [|steps IH]; intros k power Power; cbn [downward].
  - apply (contains_connected _ 0 (2 * (/ (1 + x)) ^ k)); [apply I.join_correct; members..|].
    split; [apply atanc_nonnegative; lra|now apply atanc_small].
  - assert (Next : member ((/ (1 + x)) ^ S k) (div power (add (whole 1) i))).
    { cbn [pow]. rewrite Rmult_comm. members. }
    replace (atanc k x) with (((/ (1 + x)) ^ S k + 2 * (INR k + 1) * x * atanc (S k) x) * / (2 * INR k + 1)).
    + apply member_div; [|apply member_odd]. auto using member_add, member_mul, member_even.
    + rewrite <- atanc_recurrence by lra. field. generalize (pos_INR k). lra.
Qed.

Fixpoint upward i first k :=
  match k with
  | O => first
  | S k => div (sub (mul (odd k) (upward i first k)) (inverse_power i (S k))) (mul (even k) i)
  end.

Lemma upward_correct x i first k : -1 < x -> x <> 0 -> member x i -> member (atanc 0 x) first ->
  member (atanc k x) (upward i first k).
Proof.
  intros Domain Apart H First. induction k as [|k IH]; [easy|]. cbn [upward].
  replace (atanc (S k) x) with (((2 * INR k + 1) * atanc k x - (/ (1 + x)) ^ S k) * / (2 * (INR k + 1) * x)).
  - auto using member_div, member_sub, member_mul, member_odd, member_even, inverse_power_correct.
  - rewrite <- atanc_recurrence by easy. field. generalize (pos_INR k). lra.
Qed.

Variable steps : nat.

Definition at_narrow k i :=
  let eighths := mul (whole 8) i in
  if (is_positive (add (whole 1) eighths) && is_positive (sub (whole 1) eighths))%bool then
    downward i steps k (inverse_power i k)
  else if is_positive i then
    let s := I.sqrt precision i in upward i (div (I.atan precision s) s) k
  else if is_positive (I.neg i) then
    let s := I.sqrt precision (I.neg i) in
    upward i (div (div (I.ln precision (div (add (whole 1) s) (sub (whole 1) s))) (whole 2)) s) k
  else I.nai.

Lemma at_narrow_correct k x i : -1 < x -> member x i -> member (atanc k x) (at_narrow k i).
Proof.
  intros Domain H. unfold at_narrow. destruct (_ && _)%bool eqn:Near.
  { apply andb_prop, proj1, (is_positive_correct (1 + 8 * x)) in Near; [|members].
    apply downward_correct; auto using inverse_power_correct. lra. }
  destruct (is_positive i) eqn:Positive.
  { apply (is_positive_correct x) in Positive; [|easy]. apply upward_correct; try easy; [lra|].
    cbn [atanc]. rewrite atanc_sqrt_positive by easy. members. }
  destruct (is_positive (I.neg i)) eqn:Negative; [|apply member_any].
  apply (is_positive_correct (- x)) in Negative; [|members]. apply upward_correct; try easy; [lra|].
  cbn [atanc]. rewrite atanc_sqrt_negative by lra. members.
Qed.

(** * On any interval *)

Definition enclose k i :=
  if (I.lower_bounded i && is_positive (add (whole 1) (I.singleton (I.lower i))))%bool then
    let least := if I.upper_bounded i then at_narrow k (I.singleton (I.upper i)) else whole 0 in
    I.join least (at_narrow k (I.singleton (I.lower i)))
  else I.nai.

Theorem enclose_correct k x i : member x i -> I.real (enclose k i) = true -> -1 < x /\ member (atanc k x) (enclose k i).
Proof.
  intros H. unfold enclose. destruct (_ && _)%bool eqn:E; [intros _|now rewrite I.real_correct, I.nai_correct].
  apply andb_prop in E as [[Lower Ends]%I.lower_bounded_correct Domain].
  set (l := proj_val _) in Lower. assert (Left := I.singleton_correct (I.lower i)). fold l in Left.
  apply (is_positive_correct (1 + l)) in Domain; [|members].
  rewrite Ends, Lower in H by now exists x. destruct H as [Above Below]. split; [lra|].
  assert (Least : exists least, least <= atanc k x /\
    member least (if I.upper_bounded i then at_narrow k (I.singleton (I.upper i)) else whole 0)).
  { destruct (I.upper_bounded i) eqn:Bounded.
    - apply I.upper_bounded_correct in Bounded as [Upper _]. rewrite Upper in Below. eexists.
      split; [apply atanc_falls; split; [lra|exact Below]|]. apply at_narrow_correct; [lra|apply I.singleton_correct].
    - exists 0. split; [apply atanc_nonnegative; lra|members]. }
  destruct Least as (least & Less & Least).
  apply (contains_connected _ least (atanc k l)); [apply I.join_correct..|split; [easy|apply atanc_falls; lra]].
  - now left.
  - right. apply at_narrow_correct; [lra|easy].
Qed.

End Precision.
End AtancEnclosing.
