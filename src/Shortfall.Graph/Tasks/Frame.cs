namespace Shortfall.Graph.Tasks;

/// <summary>Named columns of equal length: the content of every artifact.</summary>
/// <param name="Columns">Each is an array of <see cref="double"/>, <see cref="int"/>, <see cref="byte"/> or <see cref="string"/>.</param>
internal sealed record Frame(IReadOnlyList<(string Name, Array Values)> Columns)
{
    public int Rows => Columns[0].Values.Length;

    public T[] Column<T>(string name) => (T[])Columns.First(column => column.Name == name).Values;
}
