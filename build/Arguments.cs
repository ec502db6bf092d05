using System.Collections;
using System.Reflection;
using System.Text.Json;
using Nuke.Common;

namespace Shortfall.Build;

/// <summary>An option of the build, without its dashes.</summary>
internal sealed record BuildOption(string Name, Type Type, string Description)
{
    public static BuildOption Of(PropertyInfo parameter) =>
        new(
            JsonNamingPolicy.KebabCaseLower.ConvertName(parameter.Name),
            parameter.PropertyType,
            parameter.GetCustomAttribute<ParameterAttribute>()!.Description
        );
}

/// <summary>
/// Checks the command line before Nuke sees it. Nuke ignores what it does not understand, and takes any environment
/// variable for a parameter.
/// </summary>
internal static class Arguments
{
    private const BindingFlags DeclaredByBuild =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>The properties of <see cref="Build"/> that are targets.</summary>
    public static PropertyInfo[] Targets { get; } =
    [.. typeof(Build).GetProperties(DeclaredByBuild).Where(property => property.PropertyType == typeof(Target))];

    /// <summary>Ours, and those of Nuke's that have a use here.</summary>
    public static BuildOption[] Options { get; } =
    [
        .. typeof(Build)
            .GetProperties(DeclaredByBuild)
            .Where(property => property.IsDefined(typeof(ParameterAttribute)))
            .Select(BuildOption.Of),
        new("partition", typeof(string), "Slurm partition."),
        new("target", typeof(Target[]), "The targets to run, if they do not come first."),
        new("skip", typeof(Target[]), "Targets to leave out."),
        new("plan", typeof(bool), "Open a picture of the targets in a browser."),
        new("help", typeof(bool), "Show this text."),
    ];

    private static readonly string[] OtherNukeParameters =
    [
        "continue",
        "host",
        "nologo",
        "profile",
        "root",
        "verbosity",
    ];

    public static string? FindMistake(string[] args)
    {
        var mistake = FindUnknownTarget(ValuesFrom(0));
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        for (var at = 0; at < args.Length && mistake is null; at++)
        {
            if (args[at].StartsWith('-'))
            {
                mistake = seen.Add(args[at])
                    ? FindMistake(args[at], ValuesFrom(at + 1))
                    : $"{args[at]} is given twice.";
            }
        }
        return mistake;

        string[] ValuesFrom(int start) => [.. args.Skip(start).TakeWhile(arg => !arg.StartsWith('-'))];
    }

    /// <summary>
    /// Unsets the variables, such as TIME, HOST or NUKE_PRESET, that Nuke would bind, and returns them.
    /// </summary>
    public static Dictionary<string, string> HideFromEnvironment()
    {
        var hidden = new Dictionary<string, string>();
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            var name = (string)variable.Key;
            var letters = string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
            var parameter = letters.StartsWith("nuke", StringComparison.Ordinal) ? letters["nuke".Length..] : letters;
            var isOption = Options.Any(option => option.Name.Replace("-", "", StringComparison.Ordinal) == parameter);
            if (isOption || OtherNukeParameters.Contains(parameter))
            {
                hidden[name] = (string)variable.Value!;
                Environment.SetEnvironmentVariable(name, null);
            }
        }
        return hidden;
    }

    private static BuildOption? OptionNamed(string name) =>
        Array.Find(Options, option => option.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string? FindMistake(string option, string[] values)
    {
        var nameAndValue = option.Split('=', 2);
        if (nameAndValue.Length == 2)
            return $"write '{nameAndValue[0]} {nameAndValue[1]}', without '='.";
        if (OtherNukeParameters.Contains(option.Replace("-", "", StringComparison.Ordinal)))
            return $"{option} is one of Nuke's own options, and this build has no use for it.";
        if (!option.StartsWith("--", StringComparison.Ordinal) || OptionNamed(option[2..])?.Type is not { } type)
        {
            var known = string.Join(", ", Options.Select(each => $"--{each.Name}"));
            return $"unknown option '{option}'. The options are {known}.";
        }

        var minValues = type == typeof(bool) ? 0 : 1;
        var maxValues = type.IsArray ? int.MaxValue : minValues;
        if (values.Length > maxValues)
            return $"unexpected '{values[maxValues]}' after {option}. Targets go before the options.";
        if (values.Length < minValues || values.Contains(""))
            return $"{option} needs a value.";
        return type == typeof(Target[]) ? FindUnknownTarget(values) : null;
    }

    private static string? FindUnknownTarget(string[] names)
    {
        var known = Targets.Select(target => target.Name).ToList();
        var unknown = names.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        return unknown is null ? null : $"unknown target '{unknown}'. The targets are {string.Join(", ", known)}.";
    }
}
