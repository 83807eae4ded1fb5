namespace Tiger.Driver;

/// <summary>The completion script for bash. It needs nothing from the bash-completion package.</summary>
internal static class BashCompletion
{
    public static string Text()
    {
        var steps = PassCatalogue.Steps();
        var optimisations = PassNames.Of(steps.Where(step => step.IsOptional));
        var choices = OptionTable.Rows
            .Where(row => row.Choices.Length > 0)
            .Select(row => $"{row.Name}) words='{string.Join(' ', row.Choices)}' ;;");
        return $$"""
            # Completion for tiger, made by `tiger --generate=bash`.
            _tiger() {
              local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD-1]} words='' before=''
              # Bash makes three words of --option=value.
              if [[ $word == = ]]; then
                word=''
              elif [[ $option == = ]]; then
                option=${COMP_WORDS[COMP_CWORD-2]}
              fi
              case $option in
                {{string.Join("\n    ", choices)}}
                --stop-after) words='{{string.Join(' ', PassNames.Of(steps))}}' ;;
                --skip-pass | --with | --without)
                  words='{{string.Join(' ', FeatureOptions.Names)}}'
                  [[ $option == --skip-pass ]] && words='{{string.Join(' ', optimisations)}}'
                  before=${word%"${word##*,}"}
                  word=${word##*,} ;;
                *) [[ $word == -* ]] && words='{{string.Join(' ', OptionTable.Rows.SelectMany(Spellings))}}' ;;
              esac
              # With no words to offer, `-o default` completes file names.
              local IFS=$' \n'
              COMPREPLY=($(compgen -P "$before" -W "$words" -- "$word"))
              if [[ ${COMPREPLY[0]-} == *= ]]; then compopt -o nospace 2>/dev/null; fi
              return 0
            }
            complete -o default -F _tiger tiger

            """.ReplaceLineEndings("\n");
    }

    private static IEnumerable<string> Spellings(OptionRow row) =>
        row is { Option.LongName: "", Choices: [_, ..] choices }
            ? choices.Select(choice => row.Name + choice)
            : [row.TakesValue ? row.Prefix.TrimEnd() : row.Name];
}
