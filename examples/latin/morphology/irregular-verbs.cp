-- The irregular verbs that have compounds.
--
--   adeo   : V = likeEo "ad";
--   affero : V = likeFero "affero" "attuli" "allatum";
--   adsum  : V = likeSum "ad";

concrete IrregularVerbMorphology = {
  include "verbs.cp";

  oper
    withPresent : Persons -> VoiceForms -> VoiceForms = \present, forms ->
      forms ** { s = table { Present => present; t => forms.s ! t } };

    -- A present system that has an active voice and nothing else.
    activeOnly : (Tense => Persons) -> Set -> PresentSystem = \tenses, infinitive -> {
      active = { s = tenses; imperative = \\_ => none; infinitive = infinitive };
      passive = noVoice; futureImperative = \\_ => none; participle = noForms; gerundive = noForms
    };

    withImperative : (singular, plural : Set) -> PresentSystem -> PresentSystem = \singular, plural, forms ->
      forms ** { active = forms.active ** { imperative = table Number [singular; plural] } };

    likeEo : Str -> Verb = \prefix ->
      let i = prefix + "i"; e = prefix + "e";
          forms = onStems (longStems (e + "o") i (e + "a") ** { beforeNt = e + "u" })
      in conjugated
           (forms ** { participle = likePresentParticiple (i + "ens") (e + "unt"); gerundive = likeBonus (e + "und") })
           (perfectSystem (i + "vi")) (supineSystem (i + "tum"));

    likeFero : (present, perfect, supine : Str) -> Verb = \present, perfect, supine ->
      let fer = Predef.tk 1 present;
          forms = onStems (shortStems fer fer fer (fer + "ri"));
          active = persons present (fer + "s") (fer + "t") (fer + "imus") (fer + "tis") (fer + "unt");
          passive = persons (fer + "or") (fer + "ris") (fer + "tur") (fer + "imur") (fer + "imini") (fer + "untur")
      in conjugated
           (forms ** {
             active = withPresent active forms.active;
             passive = withPresent passive forms.passive ** { imperative = table Number [fer + "re"; fer + "imini"] }
           })
           (perfectSystem perfect) (supineSystem supine);

    likeSum : Str -> Verb = \prefix -> case prefix of {
      "ab" => intransitive (compoundOfSum "ab" "ab" "a");
      "pro" => dative (compoundOfSum "pro" "prod" "pro");
      _ => dative (compoundOfSum prefix prefix prefix)
    };

    -- The prefix may change with the sound after it: pro-sum, prod-est, pro-fui.
    compoundOfSum : (beforeS, beforeE, beforeF : Str) -> Verb = \beforeS, beforeE, beforeF ->
      let es = beforeE + "es"; esse = es + "se"; fore = beforeF + "fore";
          tenses = tensesOfSum beforeS beforeE (\\n, p => activeOn esse ! n ! p \/ activeOn fore ! n ! p);
          forms = withImperative es (es + "te") (activeOnly tenses (esse \/ fore))
      in conjugated (forms ** { futureImperative = table Number [es + "to"; es + "tote"] })
           (fullPerfect (beforeF + "fu")) (supineSystem (beforeF + "futurus"));

    tensesOfSum : (beforeS, beforeE : Str) -> Persons -> Tense => Persons = \beforeS, beforeE, imperfectSubjunctive ->
      let s = beforeS + "s"; es = beforeE + "es"; er = beforeE + "er" in
      table Tense [
        persons (s + "um") es (es + "t") (s + "umus") (es + "tis") (s + "unt");
        activeOn (er + "a"); activeEndings (er + "o") (er + "i") (er + "u"); activeOn (s + "i"); imperfectSubjunctive];
}
