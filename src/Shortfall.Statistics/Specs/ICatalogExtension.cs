namespace Shortfall.Statistics.Specs;

/// <summary>
/// Adds definitions to a catalogue. A public class of another project can implement this explicitly, and so offer its
/// definitions although their types are not public.
/// </summary>
internal interface ICatalogExtension
{
    Resolver Extend(Resolver catalog);
}
