## Shared

priority-low = Низкий
priority-normal = Обычный
priority-high = Высокий

