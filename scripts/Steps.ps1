# The steps of the study, in order. A step runs the built-in plan of its name, unless it has a Run of its own.
#   Sets, Peer, After   the catalogue's sets, the variable that names a peer, and the earlier step that it needs
#   Quick               the flags that cut it down; a step without them is left out of a quick run
#   Kernel, Report      the class of the benchmarks that its report includes; the name of the report of a Run
#   OnRequest           it runs only when -Only names it
#   Table               makes its table in docs/results.md, from the rows of summary.csv or the lines that Run printed

$Bench = 'dotnet run -c Release --project bench/OptRec.Benchmarks --'
$WithoutSeed = { $_.instance -replace ':\d+$' }

# Measure-Gate.ps1 gives each benchmark the extra work in turn, and after each turn prints the ratios of all, in the same order.
function Get-PlantedRatios([string] $Output) {
    $turns = @($Output -split 'trials failed the gate' | Select-Object -Skip 1)
    if ($turns.Count -eq 1) { return '' }
    $ratios = foreach ($turn in 0..($turns.Count - 1)) {
        [regex]::Matches($turns[$turn], 'a median ratio of (\S+),')[$turn].Groups[1].Value
    }

    $ratios -join ', '
}

# The alarms on every benchmark but the one that has the extra work.
function Get-FalseAlarms([string] $Output) {
    $turns = @($Output -split 'trials failed the gate' | Select-Object -Skip 1)
    $alarms = foreach ($turn in 0..($turns.Count - 1)) {
        $counts = [regex]::Matches($turns[$turn], 'slower in (\d+)')
        0..($counts.Count - 1) | Where-Object { $turns.Count -eq 1 -or $_ -ne $turn } | ForEach-Object { [int] $counts[$_].Groups[1].Value }
    }

    ($alarms | Measure-Object -Sum).Sum
}

$Steps = [ordered] @{
    'paper'              = @{ Sets = 'paper'; Quick = '--runs', 30 }
    'replication'        = @{ Sets = 'paper'; Quick = '--runs', 1 }
    'crossovers'         = @{ Sets = 'paper'; Quick = '--runs', 2 }
    'reliability'        = @{ Sets = 'tsplib'; Quick = '--runs', 3, '--instances', 'samples', 'families:100' }
    'tours'              = @{ Sets = 'tsplib', 'symmetric'; Quick = '--runs', 2, '--exact-time-limit', 3 }
    'ablation'           = @{ Sets = 'paper'; Quick = '--runs', 1 }
    'exact'              = @{ Sets = 'paper'; Quick = '--time-limit', 2 }
    'proofs'             = @{ Sets = 'tsplib', 'symmetric'; Peer = 'OPTREC_CONCORDE'; OnRequest = $true; Quick = '--time-limit', 2 }
    'peers'              = @{ Sets = 'paper'; Peer = 'OPTREC_LKH'; OnRequest = $true; Quick = '--runs', 2, '--time-limit', 1 }
    'machine-crossovers' = @{ Quick = '--runs', 1, '--time-limit', 0.05, '--instances', 'machines12' }

    'due-crossovers'     = @{
        Sets  = 'wtsds'
        Quick = '--runs', 1, '--time-limit', 0.05, '--instances', 'tardiness20'
        Table = { param($rows, $study)
            $proofs = Get-Content "$($study.Folder)/due-crossovers/proofs.jsonl" | ConvertFrom-Json | ForEach-Object {
                @{ runs = 1; proofs = [int] ($_.status -eq 'optimal'); meanSeconds = $_.seconds; best = $_.value; bound = $_.lowerBound }
            }
            Format-Groups @($proofs) { '`dp`' }
        }
    }

    'hard-proofs'        = @{
        Sets  = 'dimacs', 'roads', 'symmetric', 'symmetric-more'
        Peer  = 'OPTREC_CONCORDE'
        Table = { param($rows, $study)
            $symmetric = ($study.Catalogue | Where-Object { $_.sets -like 'symmetric*' }).instance
            foreach ($kind in 'asymmetric', 'symmetric') {
                $some = $rows | Where-Object { ($_.instance -in $symmetric) -eq ($kind -eq 'symmetric') }
                if ($kind -eq 'symmetric') { '' }
                Format-Pivot $some 'instance' 'solver' $kind { Format-Proof $_ }
                ''
                Format-Lead $some 'a proof' { if (Test-Proven $_) { [double] $_.meanSeconds } }
            }
        }
    }

    'family-proofs'      = @{ Table = { param($rows) Format-Groups $rows $WithoutSeed } }
    'backends'           = @{ Sets = 'tsplib'; Table = { param($rows) Format-Groups $rows { "``$($_.solver)``" } } }

    'start-up'           = @{
        Sets  = 'paper'
        Peer  = 'OPTREC_LKH'
        Table = { param($rows) Format-Race $rows 'the optimum' -Wide -Factor 1000 -Unit 'milliseconds' }
    }

    'hard-tours'         = @{
        Sets  = 'dimacs', 'roads', 'symmetric', 'symmetric-more'
        Peer  = 'OPTREC_LKH'
        Table = { param($rows) Format-Race $rows 'the best known value' }
    }

    'large-tours'        = @{
        Sets  = 'symmetric-more'
        Peer  = 'OPTREC_GA_EAX'
        Table = { param($rows) Format-Race $rows 'the optimum' -Wide }
    }

    'family-tours'       = @{ Peer = 'OPTREC_LKH'; Table = { param($rows) Format-Race $rows 'the target' -Wide } }

    'large'              = @{
        Table = { param($rows)
            Format-Pivot $rows 'instance' 'solver' 'time limit' {
                (Test-Proven $_) ? "proven in $(Format-Figure $_.meanSeconds) s" : "$(Format-Figure $_.meanGapPercent)% above"
            }
        }
    }

    'due-dates'          = @{
        Sets  = 'wtsds'
        Table = { param($rows)
            $missed = @($rows | Where-Object hits -EQ '0').instance -replace 'wt_sds_'
            Format-Header '', 'runs at the optimum', 'instances with a hit', 'never reached'
            Format-Row '`ga`', "$(($rows | Measure-Object hits -Sum).Sum) of $(($rows | Measure-Object runs -Sum).Sum)",
                "$(@($rows | Where-Object hits -NE '0').Count) of $($rows.Count)", ($missed -join ', ')
        }
    }

    'order-lists'        = @{
        Table = { param($rows)
            Format-Pivot $rows 'solver' 'instance' '' { "$($_.best), $(Format-Figure $_.meanGapPercent)%" }
        }
    }

    'order-proofs'       = @{ Table = { param($rows) Format-Groups $rows $WithoutSeed } }

    'machines'           = @{
        Sets  = 'machines-large'
        Table = { param($rows, $study)
            Format-Header 'instance', 'best known', '`ga`'
            $excess = foreach ($row in $rows) {
                $entry = $study.Catalogue | Where-Object instance -EQ $row.instance
                $known = $entry.bestKnown ?? $entry.makespan
                @{ Line = Format-Row $row.instance, $known, $row.best; Percent = 100 * ([double] $row.best - $known) / $known }
            }
            $excess.Line
            ''
            "``ga`` is below the best known value on $(@($excess.Percent -lt 0).Count), " +
            "and above it on $(@($excess.Percent -gt 0).Count). " +
            "The mean difference is $(Format-Figure ($excess.Percent | Measure-Object -Average).Average)%."
        }
    }

    'machine-proofs'     = @{
        Sets  = 'machines'
        Table = { param($rows)
            Format-Groups $rows {
                if ($_.instance -like 'I_50_*') { 'machines-large, 50 jobs' }
                elseif ($_.instance -like 'I_*') { 'machines-small' }
                else { & $WithoutSeed }
            }
        }
    }

    'certificate-costs'  = @{
        Sets    = 'dimacs', 'symmetric'
        Command = "$Bench certificate-costs"
        Run     = { param($study) Invoke-Checked dotnet (& $study.Benchmarks) certificate-costs }
        Table   = { param($lines)
            Format-Header '', 'seconds to prove', 'seconds to check', 'kilobytes'
            $lines | ConvertFrom-Csv | ForEach-Object {
                Format-Row $_.instance, (Format-Figure $_.proving), (Format-Figure $_.checking), (Format-Figure ([double] $_.bytes / 1000))
            }
        }
    }

    'persistent-cost'    = @{
        Command = "$Bench persistent-cost"
        Run     = { param($study) Invoke-Checked dotnet (& $study.Benchmarks) persistent-cost }
        Table   = { param($lines)
            Format-Header 'jobs', 'microseconds a run'
            $lines | ConvertFrom-Csv | ForEach-Object { Format-Row $_.jobs, (Format-Figure $_.microseconds) }
        }
    }

    'hunt-rate'          = @{
        Command = "$Bench hunt-rate"
        Run     = { param($study) Invoke-Checked dotnet (& $study.Benchmarks) hunt-rate }
        Table   = { param($lines)
            Format-Header 'objective', 'instances a second'
            $lines | ConvertFrom-Csv | ForEach-Object { Format-Row $_.objective, $_.instances }
        }
    }

    'reading-time'       = @{
        Command = "$Bench reading-time"
        Run     = { param($study) Invoke-Checked dotnet (& $study.Benchmarks) reading-time }
        Table   = { param($lines)
            Format-Header 'lines', 'seconds'
            $lines | ConvertFrom-Csv | ForEach-Object { Format-Row $_.lines, (Format-Figure $_.seconds) }
        }
    }

    'kernel-ratios'      = @{
        Sets    = 'paper'
        Command = "$Bench kernel-ratios"
        Run     = { param($study) Invoke-Checked dotnet (& $study.Benchmarks) kernel-ratios }
        Table   = { param($lines)
            $found = $lines | Select-String '^(\S+): (\d+) ns, or (\S+) evaluations' | ForEach-Object Matches
            Format-Header (@('') + ($found | ForEach-Object { $_.Groups[1].Value }))
            Format-Row (@('microseconds') + ($found | ForEach-Object { Format-Figure ([double] $_.Groups[2].Value / 1000) }))
            Format-Row (@('in plain evaluations') + ($found | ForEach-Object { $_.Groups[3].Value }))
        }
    }

    'benchmarks'         = @{
        Sets   = 'paper'
        Quick  = @()
        Report = 'kernel'
        Run    = { param($study, $folder)
            Invoke-Checked dotnet (& $study.Benchmarks) ($study.IsFull ? 'full' : 'quick') --artifacts $folder |
                Select-String 'Global total|Exception|issues' | ForEach-Object Line
        }
    }

    'sizes'              = @{
        After  = 'benchmarks'
        Kernel = 'BySize'
        Quick  = '--runs', 1, '--instances', 'families:25:2', 'families:100:2'
    }

    'compare-rates'      = @{
        After   = 'benchmarks'
        Command = "$Bench compare-rates FOLDER"
        Run     = { param($study) Invoke-Checked dotnet (& $study.Benchmarks) compare-rates "$($study.Folder)/benchmarks" }
        Table   = { param($lines)
            Format-Header 'iterations', 'comparisons with a false alarm', 'catches a slowdown of 15%', 'of 30%', 'of 100%'
            $lines | Select-String '^(\d+) iterations: a false alarm in (\d+ of \d+)(?:.*?caught for (\S+))+' | ForEach-Object Matches |
                ForEach-Object { Format-Row (@($_.Groups[1].Value, $_.Groups[2].Value) + $_.Groups[3].Captures.Value) }
        }
    }

    'gate-agreement'     = @{
        Command = 'bash tests/gate.sh --against-benchmarkdotnet optrec'
        Run     = { param($study)
            $optrec = $study.Optrec
            Invoke-Checked bash tests/gate.sh --against-benchmarkdotnet @optrec
        }
        Table   = { param($lines)
            Format-Header 'case', "the gate's ratio", 'its verdict', "BenchmarkDotNet's ratio", 'its verdict'
            $lines | ForEach-Object { Format-Row ($_ -split ',') }
        }
    }

    'gate-rates'         = @{
        Command = 'dotnet pwsh scripts/Measure-Gate.ps1 -Threshold T -Slowdown S'
        Run     = {
            '10%, none'
            & "$PSScriptRoot/Measure-Gate.ps1" -SlowTrials 0
            foreach ($setting in @{ Threshold = 10; Slowdown = 15 }, @{ Threshold = 3; Slowdown = 7 }) {
                "$($setting.Threshold)%, $($setting.Slowdown)%"
                & "$PSScriptRoot/Measure-Gate.ps1" @setting -SelfTrials 0
            }
        }
        Table   = { param($lines)
            Format-Header 'threshold', 'more work in one benchmark', 'its ratio, from the shortest to the longest',
                'trials that failed the gate', 'alarms on unchanged benchmarks', 'median seconds', 'most seconds'
            foreach ($part in ($lines -join "`n") -split '(?m)^(?=\d+%, )' | Where-Object { $_ }) {
                $counts = [regex]::Matches($part, '(\d+) of \d+ trials failed') | ForEach-Object { [int] $_.Groups[1].Value }
                $failed = ($counts | Measure-Object -Sum).Sum
                $seconds = [regex]::Matches($part, 'Trial \d+, (\S+) s') | ForEach-Object { [double] $_.Groups[1].Value }
                $times = (Get-Median $seconds), ($seconds | Measure-Object -Maximum).Maximum | ForEach-Object { Format-Figure $_ }
                Format-Row (($part.Split("`n")[0] -split ', ') + (Get-PlantedRatios $part) + "$failed of $($seconds.Count)" + (Get-FalseAlarms $part) + $times)
            }
        }
    }
}
