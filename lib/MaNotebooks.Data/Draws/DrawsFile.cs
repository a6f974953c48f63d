namespace MaNotebooks.Data;

/// <summary>The file of some <see cref="Draws"/>, as .npz or .mat.</summary>
internal static class DrawsFile
{
    public const string Truth = "h_test", Id = "draws_id";

    public static void RequireWritable(string path)
    {
        Require.That(
            Path.GetExtension(path).ToLowerInvariant() is ".npz" or ".mat", $"'{path}' must end in .npz or .mat.");

        Require.That(!File.Exists(path) || CanBeDrawnAgain(path),
            $"{path} is there already, and draws did not write it as it is. Delete it, or choose another --out.");
    }

    public static void Write(string path, Draws draws, MonteCarloOptions options)
    {
        Variable[] variables = Variables(draws, options);
        bool isMat = path.EndsWith(".mat", StringComparison.OrdinalIgnoreCase);
        TextFile.Write(path, isMat ? MatlabWriter.File(variables) : NumpyWriter.Archive(variables));
    }

    /// <summary>
    /// The settings, once the file's numbers have been found to be what they give, and the true values.
    /// </summary>
    public static (Draws Draws, Complex[][] Truths) Read(string path, MonteCarloOptions options)
    {
        var (draws, expected) = Verified(Open(path), options);
        return (draws, [.. expected.Single(variable => variable.Name == Truth).Values.Chunk(draws.TestPairs.Length)]);
    }

    public static ArraySet Open(string path) =>
        FileFormats.ArraysIn(new Unpacking(path), TextFile.ReadBytes(path)) ?? throw new InputFileException(path, null,
            "this is no .npz or .mat file. Save it with numpy.savez, or in MATLAB and Octave with save -v7: "
            + "Octave's plain save writes text.");

    // A .npy file holds one array, which has no name of its own.
    public static NamedArray? Find(ArraySet file, string name) => file.Arrays.Find(array => array.Name == name)
        ?? (name == Truth && file.Path.EndsWith(".npy", StringComparison.OrdinalIgnoreCase)
            ? file.Arrays.FirstOrDefault() : null);

    // With the last index running fastest, however they were stored.
    public static Complex[] Values(ArraySet file, string name, int[] shape, string meaning)
    {
        string present =
            string.Join(", ", file.Arrays.Select(array => InputFileException.Quote(array.Name)).DefaultIfEmpty("none"));
        NamedArray found = Find(file, name)
            ?? throw new InputFileException(
                file.Path, null, $"it has no array '{name}'. Its arrays of numbers are: {present}.");
        if (!found.Shape.SequenceEqual(shape.Where(length => length != 1)))
        {
            throw new InputFileException(file.Path, null,
                $"'{name}' has the shape {found.Size}, but must be {string.Join(" x ", shape)}: {meaning}.");
        }

        int[] places = [0];
        foreach (var (length, stride) in found.Shape.Zip(found.Strides))
            places = [.. places.SelectMany(start => Enumerable.Range(0, length).Select(i => start + i * stride))];
        return Array.ConvertAll(places, place => new Complex(found.Real[place], found.Imaginary?[place] ?? 0));
    }

    // A file's settings and all that they give, which must be what the file holds.
    private static (Draws Draws, Variable[] Variables) Verified(ArraySet file, MonteCarloOptions options)
    {
        string path = file.Path;
        double Setting(string name) => Find(file, name) is { Length: 1 } found ? found.Real[0]
            : throw new InputFileException(path, null, $"it has no '{name}', so it is no file that draws wrote.");

        // Only numbers are read from a file of arrays, so the kind is found by the number that stands for the settings.
        Draws draws = ChannelKind.Known
            .Select(kind => new Draws(
                kind, (int)Setting("pilots"), Setting("snr_db"), (int)Setting("trials"), (int)Setting("seed")))
            .FirstOrDefault(candidate => candidate.Id == Setting(Id))
            ?? throw new InputFileException(
                path, null, $"its settings do not fit its '{Id}'. Write it again with draws.");
        Variable[] expected = Variables(draws, options);
        foreach (Variable variable in expected.Where(variable => variable.Shape.Length > 0))
        {
            Complex[] stored = Values(file, variable.Name, variable.Shape, "as its settings say");
            if (!stored.Zip(variable.Values).All(pair => (pair.First - pair.Second).Magnitude < 1e-6))
            {
                throw new InputFileException(path, null, $"its '{variable.Name}' is not what its settings give. "
                    + "It has been changed, or another version wrote it. Write it again with draws.");
            }
        }

        return (draws, expected);
    }

    // An answer may be saved with a copy of all the draws' arrays, so their numbers are checked too.
    private static bool CanBeDrawnAgain(string path)
    {
        try
        {
            ArraySet file = Open(path);
            var (_, expected) = Verified(file, new());
            return file.Arrays.All(array => expected.Any(variable => variable.Name == array.Name));
        }
        catch (InputFileException)
        {
            return false;
        }
    }

    private static Variable[] Variables(Draws draws, MonteCarloOptions options)
    {
        var trials = draws.Simulate(options);
        Pilot[] pilots = [.. trials.SelectMany(trial => trial.Pilots)];
        static Variable Positions(string name, int[] shape, IEnumerable<Position> positions) =>
            Variable.Of(name, [.. shape, 2], positions.SelectMany(at => new[] { at.X, at.Y }));
        int[] eachPilot = [draws.Trials, draws.Pilots], eachPoint = [draws.TestPairs.Length];
        return
        [
            Positions("t", eachPilot, pilots.Select(pilot => pilot.Tx)),
            Positions("r", eachPilot, pilots.Select(pilot => pilot.Rx)),
            new("y", eachPilot, [.. pilots.Select(pilot => pilot.Value)], IsComplex: true),
            Positions("t_test", eachPoint, draws.TestPairs.Select(pair => pair.Tx)),
            Positions("r_test", eachPoint, draws.TestPairs.Select(pair => pair.Rx)),
            new(Truth, [draws.Trials, .. eachPoint], [.. trials.SelectMany(trial => trial.Truth)], IsComplex: true),
            Variable.Of("channel", draws.Kind.Name), Variable.Of("pilots", draws.Pilots),
            Variable.Of("snr_db", draws.SnrDb),
            Variable.Of("trials", draws.Trials), Variable.Of("seed", draws.Seed), Variable.Of(Id, draws.Id),
        ];
    }
}
