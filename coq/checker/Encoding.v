(** Reads the steps of a certificate from machine words, which Coq takes in far faster than constructors.
    Nothing is proved of this, since any list of steps will do that [replay] accepts.

    A word holds seven bytes, the lowest first. A byte holds seven bits of a number, the lowest first,
    and has its top bit set if more follow. The numbers are a list of shapes, and then a list of steps.
    A list starts with its length. A shape is a list of numbers: a step without its weights.
    A step is the place of its shape, counted from 0, and then those weights. *)

From Coq Require Import Bool PArith NArith ZArith QArith Uint63 Floats List FMapPositive.
From Tricover.checker Require Import Term Signs Box Target Cases Certificate.
From Tricover.checker Require Tree.
Import ListNotations.

Inductive words := Stop | Words (a b c d e f g h : int) (rest : words).
Arguments Words (a b c d e f g h)%uint63 rest.

(** * From words to numbers *)

(** The numbers read so far, the last one first; and the value and the bits of one that is under way. *)
Definition progress := (list N * N * N)%type.

Definition read_byte (byte : int) '((numbers, value, bits) : progress) : progress :=
  let value := (value + N.shiftl (Z.to_N (to_Z_rec 7 byte)) bits)%N in
  if (byte land 128 =? 0)%uint63 then (value :: numbers, 0%N, 0%N) else (numbers, value, (bits + 7)%N).

Fixpoint read_bytes count word state :=
  match count with O => state | S count => read_bytes count (word >> 8)%uint63 (read_byte word state) end.

Fixpoint read_words w state :=
  match w with
  | Stop => state
  | Words a b c d e f g h rest =>
    read_words rest (fold_left (fun state word => read_bytes 7 word state) [a; b; c; d; e; f; g; h] state)
  end.

Definition numbers_in w := let '(numbers, _, _) := read_words w ([], 0%N, 0%N) in rev' numbers.

(** * From numbers to steps *)

Record input := Input { shape : list N; stream : list N }.
Definition reader A := input -> A * input.

Definition bind {A B} (r : reader A) (k : A -> reader B) : reader B := fun i => let (a, i) := r i in k a i.
Local Notation "'let!' x := r 'in' k" := (bind r (fun x => k)) (at level 200, x name, r at level 100).
Definition give {A} (a : A) : reader A := fun i => (a, i).

Definition from_stream : reader N := fun i => (hd 0%N (stream i), Input (shape i) (tl (stream i))).
Definition number : reader N := fun i => (hd 0%N (shape i), Input (tl (shape i)) (stream i)).

Definition list_of {A} (length : reader N) (item : reader A) : reader (list A) :=
  let! n := length in
  let! items := N.iter n (fun earlier => let! items := earlier in let! a := item in give (a :: items)) (give []) in
  give (rev' items).

(** The even numbers stand for 0, 1, 2, …, and the odd ones for -1, -2, …. *)
Definition integer (source : reader N) : reader Z :=
  let! n := source in give (if N.even n then Z.of_N (N.div2 n) else - Z.of_N (N.succ (N.div2 n)))%Z.

(** A variable or a gap, which the numbers count from 0. *)
Definition index : reader positive := let! n := number in give (N.succ_pos n).

Definition fraction : reader term := let! n := integer number in let! d :=
  number in give (Num (n # N.succ_pos (N.pred d))).

Definition weight : reader float :=
  let! m := integer from_stream in let! e := integer from_stream in
  let size := ldshiftexp (of_uint63 (of_Z (Z.abs m))) (of_Z (e + shift)) in
  give (if (m <? 0)%Z then (- size)%float else size).

Definition a_direction : reader direction := let! n := number in give (if N.even n then Lower else Upper).
Definition some_signs : reader signs := let! n :=
  number in give (Signs (N.testbit n 0) (N.testbit n 1) (N.testbit n 2)).
Definition an_order : reader nat := let! n := number in give (N.to_nat n).
Definition facts : reader (list fact) := list_of number (let! gap := index in let! s := some_signs in give (gap, s)).

Fixpoint some_cases depth : reader cases :=
  let! kind := number in
  match depth, kind with
  | S depth, 1%N =>
    let! gap := index in let! s := some_signs in
    let! yes := some_cases depth in let! no := some_cases depth in give (If gap s yes no)
  | S depth, 2%N =>
    let! w := weight in let! gap := index in
    let! yes := some_cases depth in let! no := some_cases depth in give (Weigh w gap yes no)
  | _, 3%N => give Contradiction
  | _, _ => give Evident
  end.

Definition a_leaf : reader leaf :=
  let! valued := facts in let! sloped := facts in let! modelled := facts in let! below := facts in
  let! order := an_order in let! reasoning := (fun i => some_cases (length (shape i)) i) in
  give (Leaf valued sloped modelled below order reasoning).

(** Steps that are not made of numbers come in a list of their own, and are named by their place in it. *)
Definition a_step (others : list step) : reader step :=
  let! kind := number in
  match kind with
  | 0 => let! v := index in let! place := fraction in give (Split v place)
  | 1 => let! l := a_leaf in give (By l)
  | 2 => let! order := an_order in give (HoldsByModel order)
  | 3 => give (OnTarget HoldsByValue)
  | 4 => give (OnTarget HoldsBySlope)
  | 5 => give (OnTarget HoldsByTaylor)
  | 6 => let! p := list_of number (let! v := index in let! d := a_direction in give (v, d)) in give (OnTarget (Face p))
  | 7 => let! v := index in let! d := a_direction in give (OnTarget (FaceByDerivative v d))
  | 8 => let! v := index in give (OnTarget (Ends v))
  | _ => let! i := index in give (entry i others (OnTarget HoldsByValue))
  end%N.

Definition table_of (shapes : list (list N)) :=
  snd (fold_left (fun '(i, table) s => (Pos.succ i, PositiveMap.add i s table)) shapes
      (1%positive, PositiveMap.empty _)).

Definition all_steps others : reader (list step) :=
  let! shapes := list_of from_stream (list_of from_stream from_stream) in
  let table := table_of shapes in
  let next_step i :=
    let (place, i) := from_stream i in
    let shape := match PositiveMap.find (N.succ_pos place) table with Some s => s | None => [] end in
    a_step others (Input shape (stream i)) in
  list_of from_stream next_step.

Definition decode others w := fst (all_steps others (Input [] (numbers_in w))).
