using System.Collections.Concurrent;
using OptRec.Catalogues;

namespace OptRec.Benchmarks.Inputs;

/// <summary>The instances that benchmarks run on, each read or generated once.</summary>
internal static class Workloads
{
    private static readonly InstanceLocator Locator = new();
    private static readonly ConcurrentDictionary<string, Instance> Loaded = new();

    /// <summary>Generated instances, and those of the paper's that <c>OPTREC_DATA</c> or the download folder holds.</summary>
    public static IEnumerable<string> Names => Profile.Current
        .Choose<string>(["uniform:100"], ["uniform:100", "uniform:443"], ["uniform:100", "families:200", "uniform:443"])
        .Concat(Found(Profile.Current.Choose<string>([], ["ftv35", "kro124p", "rbg443"], ["paper"])));

    public static Instance Load(string name) => Loaded.GetOrAdd(name, key => Locator.LoadOne(key).Instance);

    public static Instance Uniform(int jobs) => Load($"uniform:{jobs}");

    private static IEnumerable<string> Found(string[] names) =>
        names.SelectMany(Catalogue.Find).Where(entry => Locator.FindFile(entry) is not null).Select(entry => entry.Name);
}
