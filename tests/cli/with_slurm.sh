#!/usr/bin/env bash
# Runs a command beside a private one-node Slurm on loopback, and stops that Slurm afterwards.
set -euo pipefail

state=$(mktemp -d)
chmod 755 "$state"
daemons=()
# shellcheck disable=SC2317  # The trap calls it.
stop() {
  scancel --user root 2>/dev/null || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$state"
}
trap stop EXIT

free_port() { python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])'; }
host=$(hostname -s)
head -c 128 /dev/urandom >"$state/munge.key"
chmod 600 "$state/munge.key"
mkdir "$state/ctld" "$state/spool"
export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$(free_port)
SlurmdPort=$(free_port)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$state/munge.socket
SlurmUser=root
StateSaveLocation=$state/ctld
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/ctld.pid
SlurmdPidFile=$state/d.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=3
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=short Nodes=ALL Default=YES State=UP
CONF

munged --foreground --force --key-file "$state/munge.key" --socket "$state/munge.socket" \
  --pid-file "$state/munge.pid" --seed-file "$state/munge.seed" 2>"$state/munge.log" &
daemons+=($!)
for _ in $(seq 100); do [[ -S $state/munge.socket ]] || sleep 0.1; done
slurmctld -D >"$state/ctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$state/d.log" 2>&1 &
daemons+=($!)
for _ in $(seq 300); do
  if [[ $(sinfo --noheader --format %T 2>/dev/null) == idle ]]; then
    "$@"
    exit
  fi
  sleep 0.1
done
cat "$state"/*.log >&2
exit 1
