staff-next-sla-warned = ⏰ Срок следующего ответа по обращению #{ $ticket } скоро истечёт.
staff-next-sla-breached = 🚨 Следующий ответ по обращению #{ $ticket } просрочен.
standing-next-sla-running = SLA: следующий ответ нужен до { $time }.
standing-next-sla-breached = SLA: следующий ответ просрочен с { $time }.
history-event-next_sla_breached = Следующий ответ просрочен
