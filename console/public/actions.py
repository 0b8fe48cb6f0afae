from console.public.incident_actions import INCIDENT_ACTIONS
from console.public.notice_actions import NOTICE_ACTIONS
from console.public.retry_action import RETRY_MAILING

ACTIONS = [*INCIDENT_ACTIONS, *NOTICE_ACTIONS, RETRY_MAILING]
