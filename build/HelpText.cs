using System.ComponentModel;
using System.Reflection;
using System.Text;

namespace Shortfall.Build;

/// <summary>The text of <c>--help</c>. Nuke's own would also list options that this build refuses.</summary>
internal static class HelpText
{
    public static string Text()
    {
        var text = new StringBuilder("Usage: ./build.sh [TARGET...] [OPTIONS]\n\nTargets, by default Report:\n");
        foreach (var target in Arguments.Targets)
            text.Append(Line(target.Name, target.GetCustomAttribute<DescriptionAttribute>()!.Description));
        text.Append("\nOptions:\n");
        foreach (var option in Arguments.Options)
            text.Append(Line($"--{option.Name}", option.Description));
        return text.ToString();
    }

    private static string Line(string name, string description) => $"  {name, -17}{description}\n";
}
