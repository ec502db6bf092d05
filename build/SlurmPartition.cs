using System.ComponentModel;
using System.Globalization;
using Nuke.Common.CI;

namespace Shortfall.Build;

/// <summary>
/// Nuke reserves --partition for splitting a target over CI agents, and rejects a value that is not I/N.
/// Standing in for its converter gives the option the meaning that it has in Slurm.
/// </summary>
internal sealed class SlurmPartition : TypeConverter
{
    public static string? Name { get; private set; }

    public static void TakeOverOption() =>
        TypeDescriptor.AddAttributes(typeof(Partition), new TypeConverterAttribute(typeof(SlurmPartition)));

    public override object ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value)
    {
        Name = (string)value;
        return Partition.Single;
    }
}
