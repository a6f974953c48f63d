using System.Globalization;

namespace MaNotebooks.Data;

/// <summary>
/// All that --columns can name in a file of arrays: the arrays, their columns, and axes that the file lacks.
/// </summary>
internal static class ArrayColumns
{
    // A matrix with more is not a table. One that is stored on its side has fewer still.
    private const int MostColumns = 32, MostOnItsSide = 8;

    public static NamedArray[] Of(ArraySet file, ColumnMap map)
    {
        // Each entry gets an axis of its own, since two may give the same range.
        NamedArray[] given = [.. map.Entries.Select(entry => entry.Target)
            .Where(target => file.Arrays.All(array => array.Name != target))
            .Select(target => Range(target) ?? Beside(file.Path, target)).OfType<NamedArray>()];
        NamedArray[] Targets(Func<Role, bool> test) => [.. map.Entries.Where(entry => test(entry.Name.Role))
            .SelectMany(entry => ColumnMap.Find(Uncut(entry.Target), [.. file.Arrays.Select(array => array.Name)]))
            .Select(index => file.Arrays[index])];
        NamedArray[] Named(Func<Role, bool> test) =>
            [.. file.Arrays.Where(array => array.Imaginary is null && test(ArrayNames.OfWhole(array.Name).Role))];

        int[] lengths = [.. given.Concat(Targets(IsOfAxis).Union(Named(IsOfAxis))).SelectMany(axis => axis.Shape)];
        NamedArray[] columns = [.. file.Arrays.SelectMany(array => ColumnsOf(array, lengths))];

        // Where there is one matrix, its columns come first, so that plain numbers mean them.
        bool isOneMatrix = file.Arrays.Where(array => array.Length > 1).ToArray() is [{ Shape.Length: 2 }];
        NamedArray[] own = isOneMatrix ? [.. columns, .. file.Arrays] : [.. file.Arrays, .. columns];
        if (Named(role => role == Role.Frequency).Length > 0)
            return [.. own, .. given];
        NamedArray[] values = Targets(role => role.IsValue());
        return [.. own, .. given, .. StatedFrequency(values.Length > 0 ? values : file.Arrays)];
    }

    /// <summary>Whether a target of --columns is an axis from outside the file.</summary>
    public static bool IsAxis(string target) => Range(target) is not null || IsFile(target);

    private static bool IsOfAxis(Role role) => role is <= Role.Z or Role.Frequency;

    private static bool IsFile(string target) => target.EndsWith(".npy", StringComparison.OrdinalIgnoreCase);

    private static string Uncut(string target) => target.Split(':') is [var whole, _] ? whole : target;

    // The frequency in the arrays' attributes, if they agree on it.
    private static NamedArray[] StatedFrequency(IEnumerable<NamedArray> arrays) =>
        arrays.Select(array => array.Attributes.FrequencyHz).OfType<double>().Distinct().ToArray() is [var hertz]
            ? [NamedArray.Of("frequency (Hz)", [], firstIsFastest: true, [hertz])]
            : [];

    private static IEnumerable<NamedArray> ColumnsOf(NamedArray array, int[] axisLengths) => array.Shape switch
    {
        [<= MostOnItsSide and var rows, var columns] when rows < columns && columns > 4 => array.Columns(0),
        [_, <= MostColumns] => array.Columns(1),
        [_, _, _, ..] when Components(array, axisLengths) is var at && array.Shape[at] <= MostColumns =>
            array.Columns(at),
        _ => [],
    };

    // The dimension that holds a field's components: the shortest that no axis accounts for, and by choice the last.
    private static int Components(NamedArray array, int[] axisLengths)
    {
        int[] shape = array.Shape;
        bool IsSpare(int at) => shape.AsSpan().Count(shape[at]) > axisLengths.AsSpan().Count(shape[at])
            && !IsOfAxis(ColumnName.Parse(array.Dimensions.ElementAtOrDefault(at) ?? "").Role);
        return Enumerable.Range(0, shape.Length - 1).Prepend(shape.Length - 1).Where(IsSpare).OrderBy(at => shape[at])
            .FirstOrDefault(shape.Length - 1);
    }

    // An axis written as MATLAB does: first:step:last.
    private static NamedArray? Range(string target)
    {
        static double Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : double.NaN;
        if (target.Split(':').Select(Number).ToArray() is not [var first, var step, var last])
            return null;
        double steps = Math.Floor((last - first) / step + 1e-9);
        if (!(steps >= 0 && steps < Limits.Pilots))
        {
            throw new BadInputException($"--columns: {InputFileException.Quote(target)} is not an axis such as -10:2.5:10, "
                + "which is first:step:last.");
        }

        double[] axis = [.. Enumerable.Range(0, (int)steps + 1).Select(i => first + i * step)];
        return NamedArray.Of(target, [axis.Length], firstIsFastest: true, axis);
    }

    // An .npy file holds one array, so its axes are often in others beside it.
    private static NamedArray? Beside(string path, string target)
    {
        if (!IsFile(target))
            return null;
        string other = File.Exists(Path.Combine(FileNames.FolderOf(path), target))
            ? Path.Combine(FileNames.FolderOf(path), target)
            : target;
        return NumpyReader.Read(new Unpacking(other), TextFile.ReadBytes(other)).Arrays is [var only]
            ? only with { Name = target }
            : throw new InputFileException(other, null, "this is not one array of numbers, so it cannot be an axis.");
    }
}
