(* Writes the facts and abbreviations of Complex_Main, with all their types, to the file that THY_STATEMENTS names.
   Each line is a JSON array; statements.mjs packs them. *)
val _ = let
  val main = Thy_Info.get_theory "Main";
  val thy = Thy_Info.get_theory "Complex_Main";
  val ctxt = Proof_Context.init_global thy;
  val consts = Sign.consts_of thy;

  val str = quote o translate_string (fn "\\" => "\\\\" | "\"" => "\\\"" | s =>
    if String.isPrefix "\\" s then "\\" ^ s else s);
  val int = string_of_int;
  val array = enclose "[" "]" o space_implode ",";

  fun typ (Type (name, Ts)) = array [str "type", str name, array (map typ Ts)]
    | typ (TVar (xi, S)) = array [str "tvar", str (Term.string_of_vname xi), array (map str S)]
    | typ (TFree (name, S)) = typ (TVar ((name, 0), S));

  fun term t =
    (case (t, try HOLogic.dest_number t) of
      (Const ("Num.numeral_class.numeral", _) $ _, SOME (T, n)) =>
        if n > 1 then array [array [str "numeral", str (int n)], array [typ T], array []] else applied t
    | _ => applied t)
  and applied t =
    let
      val (head, args) = strip_comb t;
      val (label, Ts, body) =
        (case head of
          Const (name, T) => ([str "const", str name], Consts.typargs consts (name, T), [])
        | Var ((name, index), T) => ([str "var", str name, int index], [T], [])
        | Free (name, T) => ([str "var", str name, "0"], [T], [])
        | Bound index => ([str "bound", int index], [], [])
        | Abs (name, T, body) => ([str "abs", str name], [T], [body])
        | _ => raise Match);
    in array [array label, array (map typ Ts), array (map term (body @ args))] end;

  (* Each way to write a name, as a number with a bit for each qualifier that is written. *)
  fun accesses theory name =
    let
      val (qualifiers, base) = split_last (Long_Name.explode name);
      fun choices [] = [(0, [base])]
        | choices (q :: qs) = choices qs |> maps (fn (n, parts) => [(2 * n, parts), (2 * n + 1, q :: parts)]);
      fun reaches (_, parts) = Facts.intern (Global_Theory.facts_of theory) (Long_Name.implode parts) = name;
      val known = Facts.defined (Global_Theory.facts_of theory) name;
    in array (if known then map (int o #1) (filter reaches (choices qualifiers)) else []) end;

  fun theorem th =
    let
      val (cases, consumes) = Rule_Cases.get th;
      val named = AList.defined (op =) (Thm.get_tags th) "case_names";
    in array [term (Thm.full_prop_of th), int consumes, array (if named then map (str o #1 o #1) cases else [])] end;

  val facts = Global_Theory.facts_of thy;
  fun entry name = Name_Space.the_entry (Facts.space_of facts) name;
  fun fact (name, ths) =
    array [str "fact", str name, str (Long_Name.base_name (#theory_long_name (entry name))),
      accesses thy name, accesses main name, array (map theorem ths)];

  fun constant (name, (T, rhs)) =
    array [str "const", str name, str (Proof_Context.extern_const ctxt name), typ T,
      array (map typ (Consts.typargs consts (name, T))),
      (case rhs of SOME t => term (Sign.cert_term thy t) | NONE => "null")];

  fun contraction (pattern, short) = array [str "contraction", term pattern, term short];

  (* The net of abbreviations gives all its entries for a term that it cannot index. *)
  val anything = Abs ("x", dummyT, Var (("f", 0), dummyT) $ Bound 0);

  val rules = Induct.dest_rules ctxt;
  fun default method (name, th) = array [str "default", str (method ^ " " ^ name), theorem th];

  val lines =
    map (default "induct") (#type_induct rules @ #pred_induct rules) @
    map (default "cases") (#type_cases rules @ #pred_cases rules) @
    map constant (#constants (Consts.dest consts)) @
    map contraction (Consts.retrieve_abbrevs consts [""] anything) @
    map fact (sort (int_ord o apply2 (#serial o entry o #1)) (Facts.dest_static false [] facts));
in File.write (Path.explode (getenv "THY_STATEMENTS")) (cat_lines lines) end;
