#!/usr/bin/env bash
# Runs a command on the head of a private cluster: the hosts a, b and c, each in namespaces of its own,
# with one file system, one bridge and Slurm. All of it ends with the command. It needs root.
# The command may use `on HOST COMMAND` and `power_off HOST`.
set -euo pipefail
if [[ -z ${CLUSTER:-} ]]; then
  CLUSTER=$(mktemp -d)
  trap 'rm -rf "$CLUSTER"' EXIT
  CLUSTER=$CLUSTER unshare --net --uts --pid --mount-proc --kill-child "$0" "$@"
  exit
fi

chmod 755 "$CLUSTER"
mkdir "$CLUSTER"/{bin,ctld,local}
cat >"$CLUSTER/bin/on" <<'SCRIPT'
#!/bin/sh
host=$1
shift
exec nsenter --target "$(cat "$CLUSTER/$host.id")" --net --uts --pid --mount --wd="$PWD" sh -c "$*"
SCRIPT
cat >"$CLUSTER/bin/power_off" <<'SCRIPT'
#!/bin/sh
kill -KILL "$(cat "$CLUSTER/$1.id")"
SCRIPT
chmod +x "$CLUSTER"/bin/*
export PATH=$CLUSTER/bin:$PATH SLURM_CONF=$CLUSTER/slurm.conf

printf '%s\n' '127.0.0.1 localhost' '10.0.0.1 head' '10.0.0.2 a' '10.0.0.3 b' '10.0.0.4 c' >"$CLUSTER/hosts"
mount --bind "$CLUSTER/hosts" /etc/hosts
hostname head
ip link set lo up
ip link add switch type bridge
ip address add 10.0.0.1/24 dev switch
ip link set switch up
number=1
for host in a b c; do
  unshare --net --uts --pid --mount-proc --kill-child bash -c 'sleep infinity & wait' 2>/dev/null &
  until pgrep --parent $! --exact bash >"$CLUSTER/$host.id"; do sleep 0.02; done
  ip link add "to-$host" type veth peer name cable netns "$(cat "$CLUSTER/$host.id")"
  ip link set "to-$host" master switch up
  on "$host" "hostname $host && ip link set lo up && ip address add 10.0.0.$((++number))/24 dev cable && ip link set cable up"
  on "$host" "mount -t tmpfs own $CLUSTER/local && mount -t tmpfs own /dev/shm"
done

cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=head
AuthInfo=socket=$CLUSTER/munge.socket
SlurmUser=root
StateSaveLocation=$CLUSTER/ctld
SlurmdSpoolDir=$CLUSTER/local/spool
TmpFS=$CLUSTER/local
SlurmctldPidFile=$CLUSTER/ctld.pid
SlurmdPidFile=$CLUSTER/%n.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,max_array_tasks=3
SlurmdParameters=config_overrides
MessageTimeout=5
NodeName=a,b,c CPUs=1 RealMemory=2000
PartitionName=all Nodes=ALL Default=YES State=UP
CONF
head -c 128 /dev/urandom >"$CLUSTER/munge.key"
chmod 600 "$CLUSTER/munge.key"
munged --force --key-file "$CLUSTER/munge.key" --socket "$CLUSTER/munge.socket" --log-file "$CLUSTER/munge.log" \
  --pid-file "$CLUSTER/munge.pid" --seed-file "$CLUSTER/munge.seed"
slurmctld -D >"$CLUSTER/ctld.log" 2>&1 &
for host in a b c; do on "$host" exec slurmd -D >"$CLUSTER/$host.log" 2>&1 & done
for _ in $(seq 300); do
  if [[ $(sinfo --noheader --format '%D %T' 2>/dev/null) == '3 idle' ]]; then
    "$@" && exit
    break
  fi
  sleep 0.1
done
tail "$CLUSTER"/*.log >&2
exit 1
