using Scriban;
using Scriban.Runtime;

namespace Shortfall.Documents.Templates;

/// <summary>
/// Those of Scriban's built-in functions that give the same at any time and on any machine. A report's key covers only
/// its inputs, so a template may use nothing else. What a later Scriban adds stays out until it is listed here.
/// </summary>
internal static class TemplateFunctions
{
    private static readonly Dictionary<string, HashSet<string>> MembersByName = new()
    {
        ["blank"] = [],
        ["empty"] = [],
        ["array"] = Words(
            "add add_range any compact concat contains cycle each filter first insert_at join last limit map offset "
                + "remove_at reverse size sort uniq"
        ),
        ["date"] = Words(
            "add_days add_hours add_milliseconds add_minutes add_months add_seconds add_years default_format format "
                + "to_string"
        ),
        ["html"] = Words("escape newline_to_br strip url_encode url_escape"),
        ["math"] = Words("abs ceil divided_by floor format is_number minus modulo plus round times"),
        ["object"] = Words(
            "default eval eval_template format from_json has_key has_value keys kind size to_json typeof values"
        ),
        ["regex"] = Words("escape match matches replace split unescape"),
        ["string"] = Words(
            "append base64_decode base64_encode capitalize capitalizewords contains downcase empty ends_with "
                + "equals_ignore_case escape handleize hmac_sha1 hmac_sha256 hmac_sha512 index_of literal lstrip md5 "
                + "pad_left pad_right pluralize prepend remove remove_first remove_last replace replace_first rstrip "
                + "sha1 sha256 sha512 size slice slice1 split starts_with strip strip_newlines to_double to_float "
                + "to_int to_long truncate truncatewords upcase whitespace"
        ),
        ["timespan"] = Words("from_days from_hours from_milliseconds from_minutes from_seconds parse zero"),
    };

    /// <summary>A new set for each run of a template, which may change it.</summary>
    public static ScriptObject Create()
    {
        var builtIns = TemplateContext.GetDefaultBuiltinObject();
        KeepOnly(builtIns, MembersByName.Keys);
        foreach (var (name, members) in MembersByName)
        {
            if (builtIns[name] is ScriptObject group)
                KeepOnly(group, members);
        }

        var dates = (ScriptObject)builtIns["date"]!;
        dates.Import("parse", TemplateDates.Parse);
        dates.Import("parse_to_string", TemplateDates.ParseToString);
        return builtIns;
    }

    /// <summary>Adds the reason to an error of Scriban's that names a function which is left out.</summary>
    public static string Explain(string error) =>
        error.TrimEnd('.').Split(' ')[^1] is "now" or "utc_now" or "random" or "uuid"
            ? $"{error.TrimEnd('.')}: a template has no clock and no random numbers, so that its report can be repeated"
            : error;

    private static void KeepOnly(ScriptObject group, IEnumerable<string> members)
    {
        foreach (var member in group.Keys.Except(members).ToList())
            group.Remove(member);
    }

    private static HashSet<string> Words(string text) => [.. text.Split(' ')];
}
